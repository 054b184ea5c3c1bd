/** However and whenever scanning is stopped, no row stays lit. `LONG=1` runs many more seeds. */
import { expect, test, vi } from 'vitest';
import { geometryOf } from '../../src/lib/board/geometry.ts';
import { connect } from '../../src/lib/index.ts';
import { seededRandom } from '../../src/lib/random.ts';
import { boardRig } from '../chain/support.ts';
import { startBench } from '../support/bench.ts';
import { SCANNED_BOARDS } from './boards.ts';
import { noise } from './support.ts';

const PIO0_CTRL = 0x50200000;
const STALL_ON_LIT_PWM = 358;
const BOARDS = Object.entries(SCANNED_BOARDS);

/** Each gives whether the rows may go on turning. */
const STOPS = {
  'the host closes the port': async ({ port, holds }) => (await port.close(), holds),
  'the host falls silent': async ({ bench, holds }) => (await bench.idle(3500), holds),
  'the cable is pulled': async ({ bench, holds }) => (await bench.unplug(), holds),
  'the chain is closed': async ({ chain, holds }) => (await chain.close(), holds),
  'a blackout': async ({ chain }) => (await chain.blackout(), false),
  'the boot loader': async ({ chain }) => (await chain.bridge.rebootToBootloader(), false),
  'a change of board': async ({ chain, board }) => {
    await chain.configure({ board: { ...board, rows: { ...board.rows, deadTimeUs: 40 } } });
    return true;
  },
  'a program is refused': async ({ chain }) => {
    await expect(chain.bridge.play([{ op: 'rows', levels: 0x100 }])).rejects.toThrow();
    return true;
  },
  'the program stalls': async ({ bench }) => {
    // No request can stall it, so this stops the player's state machine.
    const { mcu } = bench.board;
    mcu.writeUint32(PIO0_CTRL, mcu.readUint32(PIO0_CTRL) & ~1);
    return true;
  },
  'a slow scan is cut off': async ({ chain, bench, random, holds }) => {
    await chain.configure({ clockHz: 500_000 });
    void chain.scan().catch(() => {});
    await bench.advance(40 * random());
    await bench.unplug();
    return holds;
  },
};
const KINDS = Object.keys(STOPS);

/** Each round has every stop once, and meets it with another board. */
const CASES = Array.from({ length: KINDS.length * 40 }, (_, seed) => {
  const round = Math.floor(seed / KINDS.length);
  return [seed, KINDS[seed % KINDS.length], ...BOARDS[(seed + 3 * round + 6) % BOARDS.length]];
}).filter(([seed]) => process.env.LONG || seed < KINDS.length || seed === STALL_ON_LIT_PWM);

test.each(CASES)('seed %d: %s, on %s', async (seed, kind, _, board) => {
  const random = seededRandom(1000 + seed);
  const holds = seed % 4 === 0 || random() < 0.2;
  const bench = await startBench({ board, rowResistors: true, seed });
  const port = await bench.open();
  const chain = await connect(port, {
    board,
    clockHz: 2e6,
    onHostLoss: holds ? 'hold' : 'blank',
    ticker: () => () => {},
    timeoutMs: 60_000,
  });
  const { channels } = geometryOf(chain.state.board);
  await chain.show(noise(channels, seed).fill(0xffff, 4, 12));
  // The next picture may be anywhere on its way when the stop comes.
  if (random() < 0.5) void chain.show(noise(channels, seed + 1)).catch(() => {});
  await bench.advance(12 * random());

  const mayTurn = await STOPS[kind]({ bench, port, chain, board, holds, random });
  // A board in its boot loader has no clock to advance, and its pins stay as they are.
  const isRunning = kind !== 'the boot loader';
  if (isRunning) await bench.advance(15).then(() => bench.idle(300));
  else
    expect(await bench.advance(3000).then(() => bench.status())).toMatchObject({
      mode: 'bootloader',
    });
  const seen = isRunning ? await bench.snapshot() : bench.model.snapshot(bench.timeNs + 1e9);

  expect(seen.longestRowLitNs).toBeGreaterThan(0);
  expect(seen.longestRowLitNs).toBeLessThanOrEqual(10e6);
  expect(seen.mostRowsOn).toBe(1);
  if (!mayTurn) expect(seen.averageMa).toBe(0);
});

test('a failsafe that runs PWCLK follows its rate', async () => {
  const { chain } = await boardRig(SCANNED_BOARDS['own PWM, no off code']);
  const stored = vi.spyOn(chain.bridge, 'setFailsafe');
  await chain.configure({ pwclkHz: 20e6 });
  expect(stored.mock.lastCall[0]).toContainEqual({ op: 'pwclk', hz: 20e6 });
});
