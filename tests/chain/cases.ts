/** Seeded boards with known faults. What is wrong with each is decided here, before any scan. */
import { seededRandom } from '../../src/lib/random.ts';
import { PARTS, PWM, REXT, switchesOf } from './support.ts';

const TROUBLES = [
  ...Array(9).fill('none'),
  ...['stuck-low', 'stuck-high', 'unwired', 'broken-link', 'le-dead', 'le-dead'],
  ...['plain-chip', 'plain-chip', 'plain-chain', 'slow-line', 'fast-line', 'sag', 'sag'],
  ...['wrong-length', 'wrong-family', 'brown-out'],
];

export function boardOf(seed: number) {
  const random = seededRandom(seed * 7919);
  const below = (count: number) => Math.floor(random() * count);
  const pick = (list) => list[below(list.length)];
  const part = pick(PARTS);
  const trouble = TROUBLES[seed % TROUBLES.length];
  const chips = 1 + below(seed % 51 === 0 ? 200 : pick([2, 4, 4, 12]));
  const chip = 1 + below(chips);
  const all = Array.from({ length: chips }, (_, index) => index + 1);

  // Half of the faults sit at an end of the chain, where a slip of one clock would lose them.
  const somewhere = () => (random() < 0.5 ? pick([0, 1, 16 * chips - 1]) : below(16 * chips));
  const leds = new Map<number, string>();
  for (let count = below(5); count > 0; count--) {
    leds.set(somewhere(), pick(['open', 'open', 'short', 'short', 'intermittent']));
  }
  const notFitted = Array.from({ length: pick([0, 0, 1, 5]) }, somewhere);
  for (const channel of notFitted) leds.set(channel, 'open');
  const faults = [...leds].map(([at, kind]) => ({ kind, chip: (at >> 4) + 1, output: at & 15 }));

  const settings = { part, chips };
  if (random() < 0.25) {
    // From most of a chip to a few chips at once.
    Object.assign(settings, { rextOhms: REXT[part], supplyLimitMa: 250 + below(chips * 320) });
  }
  if (part === PWM) {
    const config = { countingMode: below(4), manualSync: random() < 0.7 };
    Object.assign(settings, { depth: pick([12, 16]), registerBits: pick([16, 16, 256]), config });
  }

  /** The chips that the wire cannot vouch for, and the causes that may be given for all of them. */
  let unreadable: number[] = [];
  let causes: string[] = [];
  const spoil = (some: number[], cause: string, ...more) => {
    [unreadable, causes] = [some, [cause]];
    faults.push(...more);
  };
  if (trouble === 'stuck-low') spoil(all, 'sdo-stuck-low', { kind: 'sdo-stuck', level: 0 });
  if (trouble === 'stuck-high') spoil(all, 'sdo-stuck-high', { kind: 'sdo-stuck', level: 1 });
  if (trouble === 'unwired') spoil(all, 'sdo-unwired', { kind: 'sdo-unwired' });
  if (trouble === 'broken-link') spoil(all, 'sdo-stuck-low', { kind: 'broken-link', chip });
  if (trouble === 'le-dead') spoil(all.slice(chip - 1), 'no-response', { kind: 'le-dead', chip });
  if (trouble === 'plain-chip') spoil([chip], 'no-response', { kind: 'no-detection', chip });
  if (trouble === 'plain-chain') spoil(all, 'no-response', { kind: 'no-detection' });
  if (trouble === 'slow-line') {
    spoil(all, 'unstable', { kind: 'line-limit', maxClockHz: pick([3e5, 1e6, 1.9e6]) });
  }
  if (trouble === 'fast-line') faults.push({ kind: 'line-limit', maxClockHz: pick([2e6, 4e6]) });
  // With every LED at 20 mA, the 3.3 V supply would lose 0.5 to 8 V.
  const ohms = (0.5 * 16 ** random()) / (0.32 * chips);
  if (trouble === 'sag') faults.push({ kind: 'sagging-supply', ohms });
  if (trouble === 'wrong-length') {
    settings.chips = chips === 1 || random() < 0.5 ? chips + 1 + below(3) : 1 + below(chips - 1);
    spoil(all, 'wrong-length');
  }
  const bench = { part, chips, seed, switches: pick(switchesOf(part)) };
  if (trouble === 'wrong-family') {
    bench.part = part === PWM ? 'STP16DPPS05' : PWM;
    spoil(all, 'wrong-family');
  }

  const truth = Array.from({ length: 16 * settings.chips }, (_, channel) => {
    if (notFitted.includes(channel)) return 'not-fitted';
    if (!leds.has(channel)) return 'good';
    return leds.get(channel) === 'intermittent' ? 'intermittent' : 'faulty';
  });
  // Some troubles are there from the start, and some come while connected.
  const late = random() < 0.4 && !trouble.startsWith('wrong');
  return { trouble, chip, bench, faults, late, settings, notFitted, truth, unreadable, causes };
}
