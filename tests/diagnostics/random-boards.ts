/** Seeded boards with known faults. What is wrong with each is decided here, before any scan. */
import { seededRandom } from '../../src/lib/random.ts';
import { chainOf, directRows } from './boards.ts';

const PWM = ['STP1612PW05', 'MBI5030'];
const ST = ['STP16DPS05', 'STP16DPPS05', 'STP16DP05', 'STP08DP05'];
const TI = ['TLC5916', 'TLC5917', 'TLC5926', 'TLC5927'];
const PLAIN = ['STP16CP05', 'CAT4016', '74HC595'];
const EIGHT_OUTPUTS = ['STP08DP05', 'TLC5916', 'TLC5917', '74HC595'];
const SEES_NO_SHORTS = ['TLC5916', 'TLC5926', 'MBI5030'];

const TROUBLES = [
  ...Array(8).fill('none'),
  ...['sag', 'sag', 'le-dead', 'plain-chip', 'plain-chain', 'slow-line', 'fast-line'],
  ...['sdo', 'sdo', 'wiring', 'wiring', 'wrong-length', 'brown-out'],
];
/** Nothing may be called good or faulty with one of these. */
const UNREADABLE = ['plain-chain', 'sdo', 'wrong-length'];

function dice(seed: number) {
  const random = seededRandom(seed * 7919);
  const below = (count: number) => Math.floor(random() * count);
  return { random, below, pick: (list) => list[below(list.length)] };
}

function shapeOf({ random, below, pick }) {
  const kind = pick(['pwm', 'pwm', 'alike', 'alike', 'mixed', 'mixed']);
  const count = 1 + below(pick([2, 3, 5]));
  const part = pick(kind === 'pwm' ? [PWM[0], ...PWM] : [...ST, ...TI]);
  const parts = Array.from({ length: count }, () => part);
  if (kind === 'mixed') {
    for (let more = 1 + below(3); more > 0; more--) {
      parts.splice(below(parts.length + 1), 0, pick([...ST, ...TI, ...PLAIN]));
    }
  }
  const rowsBy = pick(['', '', '', 'pins', ...(kind === 'pwm' ? [] : ['decoder', 'chain'])]);
  const rowChip = rowsBy === 'chain' ? 1 + below(parts.length + 1) : 0;
  const chain = chainOf(...parts);
  if (rowChip) chain.splice(rowChip - 1, 0, { part: '74HC595' });
  const rows = {
    pins: directRows(['GP7', 'GP8', 'GP16']),
    decoder: { lines: ['GP9', 'GP10'], select: ['00', '10', '01', '11'], off: null },
    chain: directRows([1, 2, 3].map((output) => `${rowChip}:${output}`)),
  }[rowsBy];
  const outputs = chain.flatMap(({ part }, index) =>
    Array.from({ length: EIGHT_OUTPUTS.includes(part) ? 8 : 16 }, (_, output) => {
      return { part, chip: index + 1, output };
    }),
  );
  const channels = (rows?.select ?? ['']).flatMap((_, index) =>
    outputs.map((output) => ({
      ...output,
      ...(rows && { row: index + 1 }),
      isFitted: output.chip !== rowChip && (output.output < 2 || random() > 0.05),
    })),
  );
  return { chain, rows, channels };
}

/** `easy` voltages suit every part: a healthy pin is at 1.5 V, and a shorted one at 3.6 V. */
function voltagesOf({ random, pick }) {
  if (random() < 0.6) return { isEasy: true, ledSupplyV: 3.6, forwardV: 2.1, colours: [] };
  const forwardV = { red: 1.8 + random() / 2, green: 2.2 + random(), blue: 2.8 + random() * 0.8 };
  return {
    isEasy: false,
    ledSupplyV: 2 + 3.5 * random(),
    forwardV,
    seriesOhms: pick([0, 0, { red: 47 }, 22]),
    colours: pick([['red'], ['blue'], ['red', 'green', 'blue']]),
  };
}

function troubleFaults(trouble: string, chip: number, bits: number, { random, pick }) {
  const faults = {
    // With every LED of a row at 20 mA, the supply would lose 0.5 to 8 V.
    sag: { kind: 'sagging-supply', ohms: (0.5 * 16 ** random()) / (0.02 * bits) },
    'le-dead': { kind: 'le-dead', chip },
    'plain-chip': { kind: 'no-detection', chip },
    'plain-chain': { kind: 'no-detection' },
    'slow-line': { kind: 'line-limit', maxClockHz: pick([3e5, 1e6]) },
    'fast-line': { kind: 'line-limit', maxClockHz: 2.5e6 },
    sdo: pick([
      { kind: 'sdo-stuck', level: pick([0, 1]) },
      { kind: 'sdo-unwired' },
      { kind: 'sdo-inverted' },
      { kind: 'broken-link', chip },
    ]),
    wiring: pick([
      { kind: 'oe-unwired', level: pick([0, 1]) },
      { kind: 'clk-sdi-crossed' },
      { kind: pick(['reversed', 'to-ground']) },
    ]),
  };
  return trouble in faults ? [faults[trouble]] : [];
}

export function randomBoard(seed: number) {
  const die = dice(seed);
  const { random, below, pick } = die;
  const { chain, rows, channels } = shapeOf(die);
  const { isEasy, colours, ...voltages } = voltagesOf(die);
  const addressOf = ({ chip, output, row }) => ({ chip, output, ...(row && { row }) });
  const fitted = channels.filter(({ isFitted }) => isFitted);
  const leds = fitted.map((led) => ({
    ...addressOf(led),
    ...(colours.length > 0 && { colour: colours[led.output % colours.length] }),
  }));
  const limit = random() < 0.3 ? { supplyLimitMa: 150 + below(600) } : {};
  const board = { chain, rows, leds, ...voltages, ...limit };

  // Half of the faults sit at an end of a chip, where a slip of one clock would lose them.
  const ends = fitted.filter(({ output }) => [0, 7, 15].includes(output));
  for (let count = pick([0, 0, 1, 2, 4]); count > 0; count--) {
    pick(random() < 0.5 ? ends : fitted).fault = pick([
      'open',
      'open',
      'short',
      'short',
      'intermittent',
    ]);
  }
  const trouble = TROUBLES[seed % TROUBLES.length];
  const chip = pick(fitted.filter(({ part }) => !PLAIN.includes(part))).chip;
  const faults = [
    ...fitted.flatMap((led) => (led.fault ? { kind: led.fault, ...addressOf(led) } : [])),
    ...troubleFaults(trouble, chip, channels.length / (rows?.select.length ?? 1), die),
  ];
  const switches = {
    firstBit: pick(['early', 'late']),
    keyLatches: random() < 0.5,
    offChannelReads: below(2),
    testsEarlierLatch: random() < 0.5,
    testClocks: 1 + below(3),
    latchRestartsCounter: random() < 0.5,
  };

  const knowsVoltages = !isEasy || random() < 0.7;
  const told = {
    ...board,
    ...(!knowsVoltages && { ledSupplyV: null, forwardV: null }),
    ...(trouble === 'wrong-length' && { chain: [...chain, ...chainOf(chain[0].part)] }),
  };
  /** What a scan must say of each channel, where the voltages are easy and the wires sound. */
  const truth = channels.map(({ part, chip, output, isFitted, fault }, at) => {
    if (!isFitted) return 'not-fitted';
    if (PLAIN.includes(part)) return 'unknown';
    const next = channels[at + 1];
    const isLast = next?.chip === chip + 1 && output > 0;
    if (isLast && TI.includes(part) && ST.includes(next.part) && switches.firstBit === 'late') {
      return 'unknown';
    }
    if (fault === 'intermittent') return fault;
    if (SEES_NO_SHORTS.includes(part)) return fault === 'open' ? 'faulty' : 'unknown';
    return fault ? 'faulty' : 'good';
  });
  // Between a TI chip and another ST part, nothing may show where a late chip's status starts.
  const parts = chain.map(({ part }) => part);
  const hidesTiming =
    switches.firstBit === 'late' &&
    parts.some((part, index) => {
      const next = parts.slice(index).find((other) => other !== part);
      return ST.includes(part) && TI.includes(parts[index - 1]) && ST.includes(next);
    });
  // TI's threshold may be 3.1 V. Fewer than eight LEDs cannot show that 3.6 V sags by less than 0.5 V.
  const inRow = fitted.filter(({ part, row = 1 }) => row === 1 && !PLAIN.includes(part)).length;
  const litTogether = Math.min(inRow, (limit.supplyLimitMa ?? Infinity) / 21);
  const hidesSag = litTogether < 8 && chain.some(({ part }) => TI.includes(part));
  return {
    ...{ board, told, channels, faults, switches, trouble, chip, truth, knowsVoltages },
    isExact: isEasy && !hidesTiming && !hidesSag && ['none', 'sag', 'brown-out'].includes(trouble),
    isUnreadable: UNREADABLE.includes(trouble),
    // Some troubles are there from the start, and some come while connected. No chip changes its part.
    comesLate: random() < 0.4 && !trouble.startsWith('plain'),
  };
}
