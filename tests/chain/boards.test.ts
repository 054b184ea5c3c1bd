// Boards beyond a plain chain, from connecting to every way of stopping.
import { expect, test, vi } from 'vitest';
import { geometryOf, parseBoard } from '../../src/lib/index.ts';
import { boardRig, expectDark, light, PWM, sample } from './support.ts';

const REGISTER = { part: '74HC595', activeLow: true };
const CHAIN_ROWS = { lines: ['1:0', '1:1', '1:2'], select: ['011', '101', '110'], off: '111' };
const PIN_ROWS = { lines: ['GP7', 'GP8'], select: ['01', '10'], off: '11' };

const BOARDS = {
  'three 8-bit chips': { chain: [{ part: 'STP08DP05', count: 3 }] },
  'a mixed chain': {
    chain: [{ part: 'TLC5917' }, REGISTER, { part: 'STP16DP05' }, { part: 'CAT4016' }],
  },
  'every signal inverted': { chain: [REGISTER], invert: ['CLK', 'SDI', 'LE', 'OE', 'SDO'] },
  'no OE and no SDO': { chain: [{ part: 'MBI5026' }], oe: 'grounded', sdo: 'unwired' },
  'an MBI5030': { chain: [{ part: 'MBI5030', count: 2 }] },
  'rows on pins': { chain: [{ part: 'STP16DP05' }], rows: PIN_ROWS, oe: 'grounded' },
  'rows in the chain': { chain: [{ part: '74HC595' }, { part: 'TLC5926' }], rows: CHAIN_ROWS },
  'rows on a PWM chip': { chain: [{ part: PWM }], rows: PIN_ROWS },
};

/** Every third LED. */
function pictureOf(board) {
  const { fitted } = geometryOf(parseBoard(board));
  return Uint16Array.from(fitted, (isFitted, channel) =>
    isFitted && channel % 3 === 0 ? 0xffff : 0,
  );
}

async function expectLit(bench, picture) {
  const { duty } = await bench.snapshot();
  expect([...duty].map((share) => share > 0)).toEqual([...picture].map(Boolean));
}

test.each(Object.entries(BOARDS))(
  '%s connects dark, shows, is probed and blacks out',
  async (_, board) => {
    const { bench, chain, heartbeat } = await boardRig(board, { rowResistors: true });
    expect(chain.state).toMatchObject({ problem: null, blocked: null, warnings: [] });
    // An inverted OE lights the power-on latches until the bridge knows of it.
    if (board.invert) await bench.clearPeak();
    await chain.probe();
    expect((await bench.snapshot()).peakMa).toBe(0);

    const picture = pictureOf(board);
    await chain.show(picture);
    await heartbeat();
    await expectLit(bench, picture);
    await chain.probe();
    await expectLit(bench, picture);
    await chain.blackout();
    const rowsBefore = (await bench.snapshot()).mostRowsOn;
    await bench.clearPeak();
    await bench.advance(20);
    expect(await bench.snapshot()).toMatchObject({ peakMa: 0, rowsOn: [] });
    expect(rowsBefore).toBeLessThan(2);
  },
);

const STOPS = {
  close: ({ chain }) => chain.close(),
  'a pulled cable': ({ bench }) => bench.unplug(),
  'a change of board': ({ chain }) => {
    const { board } = chain.state;
    return chain.configure({ board: { ...board, chain: [...board.chain, board.chain.at(-1)] } });
  },
};
const STOPPED = [
  'rows in the chain',
  'rows on a PWM chip',
  'every signal inverted',
  'rows on pins',
];

test.each(
  sample(
    STOPPED.flatMap((name) => Object.keys(STOPS).map((stop) => [name, stop])),
    2,
  ),
)('%s ends dark after %s', async (name, stop) => {
  const found = await boardRig(BOARDS[name], { rowResistors: true });
  await light(found.chain);
  await STOPS[stop](found);
  await found.bench.advance(50);
  await expectDark(found.bench);
  const { rowsOn, mostRowsOn, longestRowLitNs } = await found.bench.snapshot();
  expect(rowsOn).toEqual([]);
  expect(mostRowsOn).toBeLessThan(2);
  if (BOARDS[name].rows) expect(longestRowLitNs).toBeLessThan(10e6);
});

test('a wrong length blocks a board whose rows are in the chain', async () => {
  const board = BOARDS['rows in the chain'];
  const real = { ...board, chain: [...board.chain, { part: 'generic-8' }] };
  const { chain } = await boardRig(board, { real });
  await expect(light(chain)).rejects.toThrow('Wrong length: the chain is 32 bits long, not 24.');
});

test('no single command can leave a row on', async () => {
  const { chain } = await boardRig(BOARDS['rows on pins']);
  await expect(chain.send({ name: 'shift-and-latch', word: 1 })).rejects.toThrow(/leave a row on/);
});

test('a picture that the bridge refuses leaves the board dark', async () => {
  const { bench, chain } = await boardRig(BOARDS['rows on pins'], { rowResistors: true });
  await light(chain);
  const play = chain.bridge.play.bind(chain.bridge);
  const tooLong = Array(31).fill({ op: 'wait', ns: 1e9 });
  vi.spyOn(chain.bridge, 'play').mockImplementationOnce((_, options) => play(tooLong, options));
  await expect(light(chain)).rejects.toMatchObject({ kind: 'refused' });
  await expectDark(bench);
});

test('a blackout in the middle of a change of board is dark on the new one', async () => {
  const real = { chain: [REGISTER], oe: 'grounded' };
  const { bench, chain } = await boardRig(
    { chain: [{ part: '74HC595' }], oe: 'grounded' },
    { real },
  );
  const blackouts = [];
  const stop = chain.bridge.onTraffic(({ label }) => {
    if (label !== 'Probe: blank') return;
    stop();
    bench.model.onLatch = (bits) => blackouts.push(bits.includes(0));
    void chain.blackout();
  });
  await chain.configure({ board: real });
  expect(blackouts).not.toContain(true);
  expect(blackouts).not.toEqual([]);
  await expectDark(bench);
});

test('each of TI’s chips gets its own gain, beside chips that have none', async () => {
  const board = {
    chain: [{ part: 'TLC5916' }, REGISTER, { part: 'TLC5927' }],
    rextOhms: 720,
    currentMa: 5,
    supplyLimitMa: 300,
  };
  const { bench, chain, heartbeat } = await boardRig(board);
  await bench.clearPeak();
  await chain.configure({ overrides: { 3: { gainCode: 0x07 } } });
  expect((await bench.snapshot()).peakMa).toBe(0);
  await chain.configure({ overrides: {} });
  await light(chain);
  await heartbeat();
  // TLC5926 table 5: 0xFF is 127/128, and 0x07 is 3/4.
  expect([...(await bench.snapshot()).gain]).toEqual([127 / 128, 1, 127 / 128]);
  await chain.configure({ overrides: { 3: { gainCode: 0x07 } } });
  expect([...(await bench.snapshot()).gain]).toEqual([127 / 128, 1, 0.75]);
});

test.each([
  [12, 0b0011_0110_1010_1110],
  [16, 0b0001_0110_1010_1110],
])('an MBI5030 takes %i bits by its own depth bit', async (depth, word) => {
  const options = { depth, registerBits: 256 };
  const { bench, chain } = await boardRig(BOARDS['an MBI5030'], { options });
  await light(chain, 0x4000);
  const { configuration, duty } = await bench.snapshot();
  expect([...configuration]).toEqual([word, word]);
  expect(duty[17]).toBeCloseTo(0.25, 3);
});

test('a 74HC595 is warned of where its LEDs together pass its rating', async () => {
  const { chain } = await boardRig({ chain: [REGISTER], currentMa: 10 });
  expect(chain.state.warnings).toEqual([expect.stringMatching(/80 mA, past the 70 mA/)]);
  await chain.configure({ board: { chain: [REGISTER], currentMa: 10, notFitted: '1:0' } });
  expect(chain.state.warnings).toEqual([]);
});

test('firmware that cannot invert leaves such a board blocked, and offers the update', async () => {
  const plain = { chain: [{ part: 'generic-8' }] };
  const { bench, chain } = await boardRig(plain);
  await light(chain);
  vi.spyOn(chain.bridge, 'canSetWiring', 'get').mockReturnValue(false);
  await chain.configure({ board: { ...plain, invert: ['OE'] } });
  expect(chain.state.blocked.hints[0]).toMatch(/Update the bridge/);
  await expectDark(bench);
  await chain.configure({ board: plain });
  expect(await light(chain)).toBe('shown');
});
