/** Inverted signals and row lines, with programs written by hand and light taken from the models. */
import { describe, expect, it } from 'vitest';
import { Bridge } from '../../src/lib/protocol/index.ts';
import { seededRandom } from '../../src/lib/random.ts';
import { PIN } from '../../src/lib/virtual/index.ts';
import { CYCLE_NS, edges } from '../pico/support.ts';
import { boot, latch, light, setBaud, setDtr, wait } from './support.ts';

const LOOP = { op: 'loop' };
const CLOCK = { op: 'clock', hz: 10e6 };
const CHIP = { part: 'STP16DPS05' };
const rows = (levels) => ({ op: 'rows', levels });
const hold = (ms) => ({ op: 'hold', ns: ms * 1e6 });
const DEAD_TIME = wait(0.02);

/** Each kind of row: its board, its wiring, the ops that light a word in a row, and darkness. */
const KINDS = {
  'active-low GPIOs': {
    board: { chain: [CHIP], rows: { lines: ['GP7', 'GP22'], select: ['01', '10'], off: '11' } },
    wiring: { invert: [], rowMask: 0x8001, rowsOff: 0x8001 },
    row: (row, word, ms) => [
      ...[...latch(word), rows(row ? 0x0001 : 0x8000), hold(ms)],
      ...[rows(0x8001), DEAD_TIME],
    ],
    dark: latch(0),
  },
  'a decoder with no enable': {
    board: { chain: [CHIP], rows: { lines: ['GP8'], select: ['0', '1'], off: null } },
    wiring: { invert: [], rowMask: 2, rowsOff: null },
    row: (row, word, ms) => [...latch(word), rows(2 * row), DEAD_TIME, hold(ms)],
    dark: latch(0),
  },
  'bits in the chain, with OE grounded': {
    board: {
      chain: [CHIP],
      oe: 'grounded',
      rows: { lines: ['1:14', '1:15'], select: ['10', '01'], off: '00' },
    },
    wiring: { invert: [], rowMask: 0, rowsOff: null },
    row: (row, word, ms) => [...latch(word | (0x4000 << row)), wait(ms), ...latch(0), DEAD_TIME],
    dark: latch(0),
  },
};
const GPIOS = KINDS['active-low GPIOs'];

async function connectTo({ board, wiring, row, dark }) {
  const bench = await boot({ board });
  const bridge = await Bridge.open(await bench.open(), { timeoutMs: 60_000 });
  await bridge.setWiring(wiring);
  const picture = (first, second, ms = 1) => [
    CLOCK,
    LOOP,
    ...row(0, first, ms),
    ...row(1, second, ms),
  ];
  return { bench, bridge, picture, dark: [CLOCK, ...dark], mcu: bench.board.mcu };
}

const litOf = ({ duty }) => [...duty.keys()].filter((channel) => duty[channel] > 0);
const drivenRowPins = (mcu) =>
  mcu.gpio
    .filter((pin) => pin.index > 6 && pin.index < 23 && pin.outputEnable)
    .map((pin) => pin.index);

it("leaves the signals to the board's resistors until it knows which level is dark", async () => {
  const bench = await boot({ board: { chain: [CHIP], invert: ['OE'] } });
  const bridge = await Bridge.open(await bench.open());
  const pads = bench.board.mcu.gpio.slice(2, 6);
  const states = () =>
    pads.map((pad) => (pad.outputEnable ? +pad.outputValue : pad.pullupEnabled ? 'up' : 'down'));
  expect(states()).toEqual(['down', 'down', 'down', 'up']);
  await bridge.setWiring({ invert: ['OE'], rowMask: 0, rowsOff: null });
  expect(states()).toEqual([0, 0, 0, 0]);
});

describe('row lines', () => {
  it('are driven only while they are named, and start at their off levels', async () => {
    const bench = await boot({ board: GPIOS.board });
    const { mcu } = bench.board;
    const bridge = await Bridge.open(await bench.open());
    await expect(bridge.play([rows(1)])).rejects.toThrow(/out of range/);
    expect(drivenRowPins(mcu)).toEqual([]);
    await bridge.setWiring(GPIOS.wiring);
    expect(drivenRowPins(mcu)).toEqual([7, 22]);
    expect((await bench.snapshot()).mostRowsOn).toBe(0);
    await bridge.setWiring({ invert: [], rowMask: 1, rowsOff: 1 });
    expect(drivenRowPins(mcu)).toEqual([7]);
    expect((await bench.snapshot()).mostRowsOn).toBe(0);
  });

  it.each([30e6, 1e6])('change in step with the data at %i Hz', async (hz) => {
    const { bench, bridge } = await connectTo(GPIOS);
    await bench.startRecording();
    const pulse = { op: 'hold', ns: 2000 };
    await bridge.play([{ op: 'clock', hz }, pulse, rows(1), pulse, rows(0x8000), pulse]);
    const recording = await bench.stopRecording();
    const [rises, falls] = [edges(recording, PIN.GATE), edges(recording, PIN.GATE, false)];
    const changes = recording.rowChanges.slice(1);
    // The last is the bridge's own, as the program ends with a row selected.
    expect(changes.map(({ levels }) => levels)).toEqual([1, 0x8000, 0x8001]);
    const tickNs = 5e8 / hz;
    for (const at of [0, 1]) {
      expect(changes[at].timeNs - rises[at]).toBeCloseTo(2 * tickNs + 2 * CYCLE_NS, 0);
      expect(falls[at + 1] - rises[at]).toBeCloseTo(5 * tickNs, 0);
    }
  });

  it('change to a new picture between two refreshes, with no gap', async () => {
    const { bench, bridge, picture } = await connectTo(GPIOS);
    const latched = [];
    bench.model.onLatch = (values) => latched.push(values.findIndex(Boolean));
    await bench.startRecording();
    for (const first of [0, 2, 4]) {
      await bridge.play(picture(1 << first, 2 << first, 0.3));
      await bench.advance(0.7 + first / 10);
    }
    const recording = await bench.stopRecording();
    expect(latched.join('')).toMatch(/^(01)+(23)+(45)+4?$/);
    const [rises, falls] = [edges(recording, PIN.GATE), edges(recording, PIN.GATE, false)];
    // The dead time, a latch, and the pauses at the end of a pass and at LOOP.
    const gapsNs = falls.slice(1).map((fall, at) => fall - rises[at]);
    expect(Math.max(...gapsNs)).toBeLessThan(30_000);
    const snapshot = await bench.snapshot();
    expect([litOf(snapshot), snapshot.mostRowsLit]).toEqual([[4, 21], 1]);
  });

  it.each(['active-low GPIOs', 'a decoder with no enable'])(
    'on %s may be held for 10 ms at most',
    async (kind) => {
      const { bench, bridge, picture } = await connectTo(KINDS[kind]);
      await bridge.play(picture(1, 2, 9.9));
      await expect(bridge.play(picture(4, 8, 10.1))).rejects.toThrow(/more than 10 ms/);
      expect(litOf(await bench.snapshot())).toEqual([0, 17]);
    },
  );

  it('count the time of a row that an earlier program selected', async () => {
    const { bridge } = await connectTo(KINDS['a decoder with no enable']);
    await bridge.play([rows(2)]);
    const program = [...light(1), wait(6), rows(2), wait(6)];
    await expect(bridge.play(program)).rejects.toThrow(/more than 10 ms/);
  });
});

describe.each(Object.entries(KINDS))('rows on %s', (_, kind) => {
  const PIO0_CTRL = 0x50200000;
  const dmaControl = (channel) => 0x50000010 + 0x40 * channel;
  const stopDma = (mcu, channel) =>
    mcu.writeUint32(dmaControl(channel), mcu.readUint32(dmaControl(channel)) & ~1);
  /** Each gives the time that it may take. Nothing that a host sends stalls the player. */
  const STOPS = {
    'a closed port': ({ bench }) => bench.control(setDtr(0)).then(() => 12),
    'a pulled cable': ({ bench }) => bench.unplug().then(() => 12),
    'a blackout': ({ bridge, dark }) => bridge.play(dark, { urgent: true }).then(() => 0),
    'a change of wiring': ({ bridge }) =>
      bridge.setWiring({ ...kind.wiring, invert: ['SDO'] }).then(() => 0),
    'the boot loader': ({ bench }) => bench.control(setBaud(1200)).then(() => 300),
    'a stopped state machine': ({ mcu }) => (mcu.writeUint32(PIO0_CTRL, 2), 12),
    ...(kind.wiring.rowMask && {
      'stopped row lines': ({ mcu }) => (mcu.writeUint32(PIO0_CTRL, 1), 20),
      // The DMA channel stays off, so the failsafe cannot follow.
      'a stopped DMA channel': ({ mcu }) => (stopDma(mcu, 0), 20),
    }),
  };
  const seeds = process.env.LONG ? 40 : 1;

  it.each(Object.keys(STOPS))('go out after %s at any moment', async (stop) => {
    const random = seededRandom(stop.length);
    for (let seed = 0; seed < seeds; seed++) {
      const link = await connectTo(kind);
      const { bench, bridge, picture, dark } = link;
      await bridge.setFailsafe(dark, 0);
      const rowMs = 0.5 + 5 * random();
      await bridge.play(picture(0x00ff, 0x0f0f, rowMs));
      await bench.advance(2 * rowMs * random());
      await bench.advance(await STOPS[stop](link));
      const snapshot = await bench.snapshot();
      expect(snapshot.longestRowLitNs).toBeGreaterThan(rowMs * 0.99e6);
      expect(snapshot.longestRowLitNs).toBeLessThan(10e6);
      expect([litOf(snapshot), snapshot.mostRowsLit]).toEqual([[], 1]);
    }
  });

  it('keep turning under BLANK when the host goes, and go out after a stall', async () => {
    const { bench, bridge, picture, dark, mcu } = await connectTo(kind);
    await bridge.setBlank(dark);
    await bridge.play(picture(1, 2));
    await bench.unplug();
    await bench.advance(20);
    expect(litOf(await bench.snapshot())).toHaveLength(2);
    await bench.advance(0.5);
    mcu.writeUint32(PIO0_CTRL, 2);
    await bench.advance(12);
    const snapshot = await bench.snapshot();
    expect([litOf(snapshot), snapshot.longestRowLitNs < 10e6]).toEqual([[], true]);
  });
});

it('goes dark before the watchdog resets a main loop that hangs', async () => {
  const kind = KINDS['bits in the chain, with OE grounded'];
  const { bench, bridge, picture, dark, mcu } = await connectTo(kind);
  await bridge.setBlank(dark);
  await bridge.play(picture(1, 2, 4));
  expect(litOf(await bench.snapshot())).toHaveLength(2);
  // WFI and a branch back to it, in the bank that only a second core's stack would use.
  mcu.writeUint32(0x20040000, 0xe7fdbf30);
  Object.assign(mcu.core, { PC: 0x20040000, PM: false });
  await bench.advance(600);
  const snapshot = await bench.snapshot();
  expect([litOf(snapshot), snapshot.longestRowLitNs < 10e6]).toEqual([[], true]);
});

it('ends a program that outlasts the wait for the boot loader with the failsafe', async () => {
  const { bench, bridge, dark } = await connectTo(KINDS['bits in the chain, with OE grounded']);
  await bridge.setFailsafe(dark, 0);
  const latches = [];
  bench.model.onLatch = (values) => latches.push(values.some(Boolean));
  bridge.play([...latch(0x4001), ...Array(5).fill(wait(1000))]).catch(() => {});
  await bench.advance(2);
  await bench.control(setBaud(1200));
  await bench.advance(2300);
  expect([bench.board.status.mode, latches]).toEqual(['bootloader', [true, false]]);
});

it.each(
  [['CLK'], ['SDI'], ['LE'], ['OE'], ['SDO'], ['CLK', 'SDI', 'LE', 'OE', 'SDO']].map((invert) => [
    invert,
  ]),
)('lights, reads and blanks a board that inverts %j', async (invert) => {
  const wiring = { invert, rowMask: 0, rowsOff: null };
  const { bench, bridge } = await connectTo({ board: { chain: [CHIP], invert }, wiring, dark: [] });
  await bridge.setFailsafe(latch(0), 0);
  await bridge.play(light(0x0005));
  // The same wiring again disturbs nothing.
  await bridge.setWiring(wiring);
  expect(litOf(await bench.snapshot())).toEqual([0, 2]);
  const word = { op: 'shift', words: Uint16Array.of(0xc501) };
  const { samples } = await bridge.play([word, { op: 'fill', level: 0, count: 1, capture: true }]);
  expect(samples.join('')).toBe('1100010100000001');
  await bench.unplug();
  expect(litOf(await bench.snapshot())).toEqual([]);
});
