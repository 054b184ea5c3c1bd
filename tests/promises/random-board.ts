/** Seeded boards of every part and wiring, and the faults and settings that a run draws for them. */
import { seededRandom } from '../../src/lib/random.ts';
import { directRows } from '../diagnostics/boards.ts';
import { entryOf, FACTS, isPwm, isTi } from './parts.ts';

const ON_OFF = Object.keys(FACTS).filter((part) => !isPwm(part));
const DETECTING = ON_OFF.filter((part) => FACTS[part].sees);

export function dice(seed: number) {
  const random = seededRandom(seed * 104_729);
  const below = (count: number) => Math.floor(random() * count);
  const chance = (share: number) => random() < share;
  return { random, below, chance, pick: (list) => list[below(list.length)] };
}

/** The first suits every part: a healthy pin is at 1.5 V, and a shorted one at 3.6 V. */
export function randomVoltages({ random, chance, pick }) {
  if (chance(0.5)) return { ledSupplyV: 3.6, forwardV: 2.1, seriesOhms: 0 };
  const forwardV = { red: 1.8 + random() / 2, green: 2.2 + random(), blue: 2.8 + random() * 0.8 };
  return { ledSupplyV: 2.5 + 4 * random(), forwardV, seriesOhms: pick([0, 0, { red: 47 }, 22]) };
}

export function randomLimitMa({ random, chance }, bits: number) {
  return chance(0.8) ? Math.round((4 + 12 * random()) * bits) : null;
}

/** `board` is what the driver is told, and `realChain` what is there. */
export function randomBoard(die) {
  const { below, chance, pick } = die;
  const kind = pick(['pwm', 'pwm', 'detecting', 'detecting', 'alike', 'mixed', 'mixed']);
  const pool = { pwm: ['STP1612PW05', 'STP1612PW05', 'MBI5030'], detecting: DETECTING }[kind];
  const first = pick(pool ?? ON_OFF);
  const chain = Array.from({ length: pick([1, 1, 2, 2, 2, 3]) }, () => {
    const part = kind === 'mixed' ? pick(ON_OFF) : first;
    const ma = pick([10, 20, 20, 20, 0.9 * Math.min(FACTS[part].ratedMa, 60)]);
    return { ...entryOf(part, ma), activeLow: !FACTS[part].rextOhms && chance(0.5) };
  });
  const rowsBy = pick(['', '', '', '', 'pins', ...(kind === 'pwm' ? [] : ['decoder', 'chain'])]);
  const rowChip = rowsBy === 'chain' ? 1 + below(chain.length + 1) : 0;
  if (rowChip) chain.splice(rowChip - 1, 0, { ...entryOf('74HC595', 6), activeLow: false });
  const rows = {
    pins: pick([
      directRows(['GP7', 'GP16']),
      { lines: ['GP8', 'GP9'], select: ['01', '10'], off: '11' },
    ]),
    decoder: { lines: ['GP9', 'GP10'], select: ['00', '10', '01', '11'], off: null },
    chain: directRows([1, 2, 3].map((output) => `${rowChip}:${output}`)),
  }[rowsBy];

  const channels = (rows?.select ?? ['']).flatMap((_, row) =>
    chain.flatMap(({ part }, index) =>
      Array.from({ length: FACTS[part].outputs }, (_, output) => ({
        address: { chip: index + 1, output, ...(rows && { row: row + 1 }) },
        isFitted: index + 1 !== rowChip && (output < 2 || chance(0.95)),
      })),
    ),
  );
  const colours = pick([['red'], ['blue'], ['red', 'green', 'blue']]);
  const leds = channels
    .filter(({ isFitted }) => isFitted)
    .map(({ address }) => ({ ...address, colour: colours[address.output % colours.length] }));
  const bits = channels.length / (rows?.select.length ?? 1);
  const board = {
    ...{ chain, rows, leds, ...randomVoltages(die) },
    supplyLimitMa: randomLimitMa(die, bits),
    ledMaxMa: pick([null, null, null, 30, 15]),
    oe: kind !== 'pwm' && chance(0.2) ? 'grounded' : 'wired',
    sdo: chance(0.12) ? 'unwired' : 'wired',
    invert: chance(0.3) ? ['CLK', 'SDI', 'LE', 'OE', 'SDO'].filter(() => chance(0.4)) : [],
  };
  const isShorter = chain.length > Math.max(1, rowChip + 1) && chance(0.1);
  const isLonger = !isShorter && rowChip !== chain.length && chance(0.12);
  const realChain = isShorter ? chain.slice(0, -1) : isLonger ? [...chain, chain.at(-1)] : chain;
  return { board, realChain, channels, bits };
}

export function randomWireFault({ below, pick }, chain) {
  const chip = 1 + below(chain.length);
  const { part } = chain[chip - 1];
  const level = below(2);
  return pick([
    ...[3e6, 1e6, 3e5, 5e4].map((maxClockHz) => ({ kind: 'line-limit', maxClockHz })),
    { kind: 'sdo-stuck', level },
    { kind: pick(['sdo-unwired', 'sdo-inverted']) },
    { kind: 'clk-sdi-crossed' },
    { kind: 'broken-link', chip },
    { kind: 'le-dead', chip },
    { kind: 'oe-unwired', level },
    { kind: 'oe-stuck-low' },
    ...(isPwm(part) || isTi(part) ? [{ kind: 'config-stuck', chip }] : []),
  ]);
}

export function damagesData(fault) {
  return ['line-limit', 'broken-link', 'clk-sdi-crossed', 'le-dead'].includes(fault?.kind);
}

export function randomSettings({ below, chance, pick, random }, chips: number) {
  const gainCode = chance(0.3) ? pick([0, 0xab, 0xff]) : below(256);
  return pick([
    { config: { gainCode } },
    { config: { gainCode }, depth: pick([12, 16]) },
    { overrides: chance(0.3) ? {} : { [1 + below(chips)]: { gainCode } } },
    { depth: pick([12, 16]), registerBits: pick([16, 256]) },
    { config: { countingMode: below(4), manualSync: chance(0.5), pwclkTimeout: chance(0.7) } },
    { clockHz: pick([chance(0.3) ? 1e5 : 1e6, 2e6, 5e6, 10e6, 20e6, 30e6]) },
    { pwclkHz: pick([chance(0.3) ? 1e5 : 2e6, 10e6, 20e6]) },
    { dimming: pick([1, random()]) },
    { onHostLoss: pick(['blank', 'hold']) },
  ]);
}

export function randomPicture({ random, chance, pick }, channels: number) {
  const full = () => 0xffff;
  const level = pick([full, full, () => random() * 0x10000, () => (chance(0.2) ? 0xffff : 0)]);
  return new Uint16Array(channels).map(level);
}
