/** At which LED supply a chip's one status bit tells the truth about an LED. */
import { geometryOf, type Chip, type Geometry } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { currentsByChipMa } from '../chain/safety.ts';
import type { DriveSettings } from '../chain/settings.ts';
import { dropoutV } from '../chips/current.ts';

/** The worst spread from chip to chip in these parts' accuracy tables. */
const CURRENT_TOLERANCE = 0.1;
/** An output reads as open at half its current. */
const PASSING_SHARE = 0.55;
/** A forward voltage is given at this current, and is at least `KNEE_SHARE` of that at any. */
const FORWARD_AT_MA = 20;
const KNEE_SHARE = 0.85;
/** No visible LED conducts below this. */
const LEAST_KNEE_V = 1.5;
/** Without R-EXT, the current may be any in the part's range, or up to this if it has none. */
const MOST_ASSUMED_MA = 60;
/** Each group is read again in this many parts: the first that is enough for its voltages. */
export const LIGHT_LOADS: readonly number[] = [16, 32, 64];
/** With a full load that is fewer times the light one, no VLED is sure to show a short. */
const LEAST_LOAD_RATIO = 3;
/** Sums of typed decimals are a hair off, and must not count at the very edge of a window. */
const SLACK_V = 1e-9;

/** Values of VLED, for one kind of LED on one kind of output. What is not known sets no bound. */
export interface SupplyWindow {
  /** Below this a healthy LED is surely starved, */
  starvedV: number;
  /** from this it surely gives some light, */
  glowsV: number;
  /** from this it surely passes the test for an open, */
  passesV: number;
  /** and from this it holds its full current. */
  fullV: number;
  /** From this a short is sure to show. Infinite on a part that sees none. */
  seesShortV: number;
  /** Up to this a healthy LED never reads as shorted, */
  clearV: number;
  /** and from this it always does. */
  tripsV: number;
  /** The most that the output may see. */
  ratedV: number;
  currentMa: number | null;
}

export function detects({ facts, activeLow }: Chip): boolean {
  // What an active-low output sinks is not its LED's current.
  return facts.detection !== null && !activeLow;
}

/** Only a bound: a real LED's curve is flatter than this line. */
function steepest(forwardV: number, currentMa: number): number {
  return forwardV * (KNEE_SHARE + ((1 - KNEE_SHARE) * currentMa) / FORWARD_AT_MA);
}

/** The lowest knee and series resistor of any fitted LED. */
interface Lowest {
  kneeV: number;
  ohms: number;
}

function lowestOf(geometry: Geometry): Lowest {
  const byColour = new Map<unknown, number>();
  geometry.fitted.forEach(
    (isFitted, at) => isFitted && byColour.set(geometry.ledOf(at)?.colour, at),
  );
  const channels = byColour.size > 0 ? [...byColour.values()] : [0];
  const kneeV = (channel: number): number => {
    const forward = geometry.forwardRangeOf(channel);
    return forward ? KNEE_SHARE * forward.minV : LEAST_KNEE_V;
  };
  return {
    kneeV: Math.min(...channels.map(kneeV)),
    ohms: Math.min(...channels.map((channel) => geometry.seriesOhmsOf(channel))),
  };
}

/**
 * The board's LEDs as circuits. `loadRatio` is the scan's full load over its light one. Without it no
 * sag is allowed for.
 */
export class Physics {
  /** Enough LEDs were lit together to show how far the supply sags. */
  readonly boundsSag: boolean;
  readonly #geometry: Geometry;
  readonly #currentsMa: readonly (number | null)[];
  readonly #loadRatio: number;
  readonly #lowest: Lowest;
  readonly #windows = new Map<string, SupplyWindow>();

  constructor(board: Board, drive: DriveSettings, loadRatio: number = Infinity) {
    this.#geometry = geometryOf(board);
    this.#currentsMa = currentsByChipMa(board, drive);
    this.#lowest = lowestOf(this.#geometry);
    this.boundsSag = loadRatio >= LEAST_LOAD_RATIO;
    this.#loadRatio = this.boundsSag ? loadRatio : Infinity;
  }

  windowOf(channel: number): SupplyWindow {
    const chip = this.#geometry.chipOf(channel);
    const currentMa = this.#currentsMa[chip.number - 1];
    const key = `${chip.part} ${currentMa} ${this.#geometry.ledOf(channel)?.colour}`;
    const window = this.#windows.get(key) ?? this.#workOut(channel);
    this.#windows.set(key, window);
    return window;
  }

  /** Whether VLED and this LED's forward voltage were both given. */
  knows(channel: number): boolean {
    const geometry = this.#geometry;
    return geometry.board.ledSupplyV !== null && geometry.forwardRangeOf(channel) !== null;
  }

  /** Why a healthy LED might fail here. */
  excuseOf(channel: number): 'false-short' | 'starved' | null {
    const { clearV, passesV } = this.windowOf(channel);
    return this.#isAbove(clearV) ? 'false-short' : this.#isBelow(passesV) ? 'starved' : null;
  }

  /** Why a pass here proves too little. */
  doubtOfPass(channel: number): 'false-short' | 'starved' | 'short-unseen' | null {
    const { tripsV, seesShortV } = this.windowOf(channel);
    if (this.#isAbove(tripsV)) return 'false-short';
    if (this.isStarved(channel)) return 'starved';
    const seesShort = this.boundsSag && seesShortV < Infinity && !this.#isBelow(seesShortV);
    return seesShort ? null : 'short-unseen';
  }

  /** Whether this VLED would test it, with so much more in series. */
  isTestedWith(channel: number, addedOhms: number): boolean {
    const { clearV, passesV, starvedV, seesShortV } = this.#workOut(channel, addedOhms);
    const leastV = Math.max(passesV, starvedV, seesShortV < Infinity ? seesShortV : 0);
    return !this.#isAbove(clearV) && !this.#isBelow(leastV);
  }

  isStarved(channel: number): boolean {
    return this.#isBelow(this.windowOf(channel).starvedV);
  }

  /** A healthy LED could be dark for want of voltage. */
  mayBeUnlit(channel: number): boolean {
    return this.isStarved(channel) || this.#isBelow(this.windowOf(channel).glowsV);
  }

  #isAbove(volts: number): boolean {
    return (this.#geometry.board.ledSupplyV ?? -Infinity) > volts + SLACK_V;
  }

  #isBelow(volts: number): boolean {
    return (this.#geometry.board.ledSupplyV ?? Infinity) < volts - SLACK_V;
  }

  #workOut(channel: number, addedOhms: number = 0): SupplyWindow {
    const { part, facts, number } = this.#geometry.chipOf(channel);
    const currentMa = this.#currentsMa[number - 1];
    const forward = this.#geometry.forwardRangeOf(channel);
    const ohms = this.#geometry.seriesOhmsOf(channel) + addedOhms;
    const resistorV = (ma: number): number => (ohms * ma) / 1000;
    const range = facts.currentMa ?? { min: 0, max: MOST_ASSUMED_MA };
    const lowMa = (currentMa ?? range.min) * (1 - CURRENT_TOLERANCE);
    const highMa = (currentMa ?? range.max) * (1 + CURRENT_TOLERANCE);
    const leastV = (ma: number): number =>
      forward ? Math.min(forward.minV, steepest(forward.minV, ma)) + resistorV(ma) : 0;
    const mostV = (ma: number): number =>
      forward ? Math.max(forward.maxV, steepest(forward.maxV, ma)) + resistorV(ma) : 0;
    const outputV = forward ? (dropoutV(part, highMa) ?? 0) : 0;
    const { short, open } = facts.detection ?? {};
    const surelyV = short ? (short.surelyV ?? short.thresholdV) : Infinity;

    // LEDs that pass at full load draw over half their current with the supply above their knee.
    // So under 1/n of that load, it sags by at most 2/n of what lies between VLED and the knee.
    // A shorted LED shows nothing of that, so it is the lowest knee on the board that counts.
    const kneeV = this.#lowest.kneeV + (this.#lowest.ohms * lowMa) / 2000;
    const sagShare = 2 / this.#loadRatio;
    const shortV = surelyV + resistorV(highMa);
    return {
      starvedV: leastV(facts.rext ? lowMa : 0),
      glowsV: forward?.maxV ?? 0,
      passesV: open
        ? mostV(open.testMa) + (forward ? open.belowV : 0)
        : mostV(PASSING_SHARE * highMa) + PASSING_SHARE * outputV,
      fullV: mostV(highMa) + outputV,
      seesShortV: Math.max(shortV, (shortV - sagShare * kneeV) / (1 - sagShare)),
      clearV: short && forward ? leastV(lowMa) + short.clearV : Infinity,
      tripsV: forward ? mostV(highMa) + surelyV : Infinity,
      ratedV: facts.maxOutputV ?? Infinity,
      currentMa,
    };
  }
}

/** The fewest light loads that leave no more shorts unseen on these channels than the most would. */
export function lightLoadsFor(
  board: Board,
  drive: DriveSettings,
  channels: readonly number[],
  ratioOf: (lightLoads: number) => number,
): number {
  const unseen = LIGHT_LOADS.map((loads) => {
    const physics = new Physics(board, drive, ratioOf(loads));
    return channels.filter((channel) => physics.doubtOfPass(channel) === 'short-unseen').length;
  });
  return LIGHT_LOADS[unseen.indexOf(unseen.at(-1)!)];
}
