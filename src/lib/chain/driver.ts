/** The programs for one board with one set of settings, within what the wire has proven. */
import { geometryOf, type Geometry } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { familyWireOf } from '../chips/families.ts';
import type { FamilyWire, Layout } from '../chips/family.ts';
import { gainSchemeOf } from '../chips/gain.ts';
import { blankAny, GATE_HIGH, STOP_PWCLK } from '../chips/identify.ts';
import type { Family } from '../chips/part-table.ts';
import type { Configuration } from '../chips/registers.ts';
import { levelOf } from '../chips/words.ts';
import type { SinkbenchError } from '../errors.ts';
import type { Op } from '../protocol/program.ts';
import { realRateHz } from '../protocol/rates.ts';
import { planFrames } from './frames/planner.ts';
import type { Drawing, Frames } from './frames/types.ts';
import { carefulHzOf, fillUnseen, layoutOf } from './layout.ts';
import { NO_EVIDENCE, precautionsOf, type Evidence, type Precautions } from './precautions.ts';
import { chipsWithLeds, currentsByChipMa } from './safety.ts';
import { configurationOf, settingsOf, type ChainSettings, type DriveSettings } from './settings.ts';
import { needsTimeOut } from './stakes.ts';

/** Where nothing is at stake, a long chain is configured faster, so as to take only this long. */
const SETUP_S = 0.0006;

function clock(hz: number): Op {
  return { op: 'clock', hz };
}

export class Driver {
  readonly board: Board;
  /** As asked. Frames are made with `precautions.drive`. */
  readonly drive: DriveSettings;
  readonly settings: ChainSettings;
  readonly geometry: Geometry;
  readonly family: Family;
  readonly wire: FamilyWire;
  readonly evidence: Evidence;
  readonly precautions: Precautions;
  /** The CLK of configuration, reads and blanking. */
  readonly checkHz: number;
  /** The stated length, or the measured one if that is more. */
  readonly reachBits: number;
  readonly layout: Layout;
  /** The most that one lit output of each chip may draw. */
  readonly currentsMa: readonly (number | null)[];
  readonly isCurrentKnown: boolean;
  readonly frames: Frames;
  /** Why the board must stay dark. */
  readonly blocked: SinkbenchError | null;
  /** The line must be proven for whatever lights. */
  readonly isGuarded: boolean;
  /** The bridge keeps a picture up by repeating it, so any other program interrupts it. */
  readonly repeats: boolean;
  readonly #carefulHz: number;
  /** Null where every output draws as much as the limit allows for. */
  readonly #setMa: (number | null)[] | null;

  constructor(board: Board, drive: DriveSettings, evidence: Evidence = NO_EVIDENCE) {
    this.board = board;
    this.drive = drive;
    this.settings = settingsOf({ board, drive }) as ChainSettings;
    this.geometry = geometryOf(board);
    this.family = this.geometry.family;
    this.wire = familyWireOf(this.family);
    this.evidence = evidence;
    this.precautions = precautionsOf(board, drive, evidence);
    const { checkHz, currentsMa, stakes, blocked } = this.precautions;
    this.checkHz = checkHz;
    this.currentsMa = currentsMa;
    this.reachBits = Math.max(this.geometry.bits, evidence.found.bits ?? 0);
    this.layout = layoutOf(board, this.reachBits);
    this.#carefulHz = carefulHzOf(this.layout, checkHz);
    this.isGuarded = stakes.limit || stakes.rating || stakes.rows;
    this.repeats = board.rows !== null || !this.wire.hasOwnPwm;
    const setMa = currentsByChipMa(board, drive);
    this.#setMa = setMa.some((ma, index) => ma !== currentsMa[index]) ? setMa : null;
    this.isCurrentKnown = chipsWithLeds(board).every(
      ({ number }) => currentsMa[number - 1] !== null,
    );
    const knownMa = this.isCurrentKnown ? currentsMa.map((ma) => ma ?? 0) : null;
    const proven = { reachBits: this.reachBits, longBits: evidence.longBits, setup: this.#setup() };
    this.frames = planFrames(board, this.precautions.drive, knownMa, proven);
    this.blocked = blocked ?? this.frames.refusal;
  }

  /** Data has come back whole, so the line can be checked again. */
  get isReadable(): boolean {
    return this.evidence.found.cleanHz !== null;
  }

  /** A brown-out leaves zeros in the latches, which are not dark on every board. */
  get lightsOnReset(): boolean {
    return levelOf(this.layout.dark) !== 0;
  }

  /** As far as the probe could tell, its blank reached every chip. */
  get hasTakenBlank(): boolean {
    const isHeard = this.precautions.isReadBack || !this.wire.hasOwnPwm;
    return this.isReadable && isHeard && this.evidence.found.deafChips.length === 0;
  }

  /** Whatever lights goes with a check of the line. */
  get isChecked(): boolean {
    return this.isGuarded && this.isReadable && !this.blocked;
  }

  /** Each chip's configuration word or gain code, chip 1 first. Null for a chip that has neither. */
  words(changes: Partial<Configuration> = {}): (number | null)[] {
    // On a scanned board, data that waited for the end of a period would show on the wrong row.
    const forced: Partial<Configuration> = this.board.rows ? { manualSync: true } : {};
    // Nothing else puts out what was lit when PWCLK was cut.
    if (this.precautions.stakes.limit || needsTimeOut(this.board)) forced.pwclkTimeout = true;
    return this.geometry.chips.map(({ facts, number }) => {
      const configuration = configurationOf(this.precautions.drive, number);
      return this.wire.wordOf(facts, { ...configuration, ...forced, ...changes });
    });
  }

  /** Waits out a PWM period, by when a frame is sure to have taken effect. */
  period(depth: number = this.drive.depth): Op {
    return {
      op: 'wait',
      ns: ((2 ** depth + 1) * 1e9) / realRateHz(this.precautions.drive.pwclkHz),
    };
  }

  /** Readies the chain for data that is only shifted through, and leaves CLK at the check rate. */
  idle(): Op[] {
    return [clock(this.checkHz), this.wire.idle];
  }

  /** Puts the chain out with no row selected, and leaves CLK at the check rate. */
  darken(clockHz: number = this.isReadable ? this.checkHz : this.#carefulHz): Op[] {
    const { layout, checkHz, wire, evidence } = this;
    if (evidence.obstacle) return [clock(checkHz)];
    const { bits, family } = evidence.found;
    const isOther = family !== null && family !== this.family;
    const { config, overrides } = this.drive;
    const waits = [config, ...Object.values(overrides)].some((own) => own.manualSync === false);
    return [
      GATE_HIGH,
      ...(bits === this.reachBits ? [] : fillUnseen(layout, checkHz)),
      clock(clockHz),
      ...(isOther ? blankAny(layout, 0) : wire.blank(layout)),
      ...(wire.hasOwnPwm && waits ? [this.period()] : []),
      clock(checkHz),
    ];
  }

  /** Puts the chain out from any state, even over a line that has got worse since it was proven. */
  blackout(): Op[] {
    const isQuickFirst = this.isReadable && !this.isGuarded && this.#carefulHz < this.checkHz;
    return [
      // PWM chips show no blank without PWCLK, which a stall may have stopped.
      ...(needsTimeOut(this.board) && !this.blocked ? this.runPwclk() : []),
      ...(isQuickFirst ? this.darken() : []),
      ...this.darken(this.#carefulHz),
      ...this.#toNormalMode(this.#carefulHz),
      ...this.rest(),
    ];
  }

  /** Follows a blank that is to last. */
  rest(): Op[] {
    return needsTimeOut(this.board) ? this.stopPwclk() : [];
  }

  /** Follows a blank. A stop freezes lit outputs, so it waits out any period. */
  stopPwclk(): Op[] {
    if (!this.wire.hasOwnPwm || this.evidence.obstacle) return [];
    return [this.period(16), STOP_PWCLK];
  }

  /** Writes each chip's configuration. An on-off chain must be dark, as the keys lower OE. */
  configure(changes: Partial<Configuration> = {}): Op[] {
    return this.writeWords(this.words(changes));
  }

  writeWords(words: readonly (number | null)[], clockHz: number = this.checkHz): Op[] {
    const { stakes, canWriteGain } = this.precautions;
    if (!canWriteGain) return [];
    // Where the length was not measured, as many chips again are given the lowest gain.
    const isPadded = this.wire.hasOwnPwm && this.evidence.found.bits === null;
    const layout = isPadded ? layoutOf(this.board, 2 * this.reachBits) : this.layout;
    const ops = this.wire.configure(layout, words);
    const hz = stakes.rating && (this.repeats || !this.isReadable) ? this.#carefulHz : clockHz;
    return ops.length > 0 ? [clock(hz), ...ops, clock(this.checkHz)] : [];
  }

  runPwclk(): Op[] {
    // A chip that has timed out takes no frame until PWCLK has moved.
    return this.wire.hasOwnPwm
      ? [{ op: 'pwclk', hz: this.precautions.drive.pwclkHz }, this.period(1)]
      : [];
  }

  /** Brings chips in any state to the settings, dark. */
  mend(): Op[] {
    const normal = this.#toNormalMode(this.isReadable ? this.checkHz : this.#carefulHz);
    return [...this.darken(), ...normal, ...this.configure(), ...this.runPwclk()];
  }

  /** Shows a drawing, or none, after ops that may have changed the configuration. */
  restore(drawing: Drawing | null): Op[] {
    // A PWM frame brings its own.
    const configure = drawing && this.wire.hasOwnPwm ? [] : this.configure();
    const dark = !drawing || configure.length > 0 ? this.darken() : [];
    return [...dark, ...configure, ...(drawing?.ops ?? [])];
  }

  /** Throws `blocked`. */
  draw(levels: Uint16Array): Drawing {
    if (this.blocked) throw this.blocked;
    const drawing = this.frames.draw(levels);
    const { currentMa, rowPeakMa } = drawing;
    if (!this.#setMa || !currentMa) return drawing;
    // The limit allows for the worst case, but the estimate is of the gain that was set.
    const weigh = (byChipMa: readonly (number | null)[]): number =>
      levels.reduce(
        (sum, level, at) => sum + level * (byChipMa[this.geometry.chipOf(at).number - 1] ?? 0),
        0,
      );
    const share = weigh(this.#setMa) / weigh(this.currentsMa);
    return { ...drawing, currentMa: currentMa * share, rowPeakMa: rowPeakMa! * share };
  }

  #toNormalMode(clockHz: number): Op[] {
    const { obstacle, found } = this.evidence;
    // The key lowers OE, and so lights whatever a line that has just failed has latched.
    const isUnfit =
      this.blocked?.kind === 'unsafe' ||
      (found.problem?.code === 'unstable' && !this.isReadable) ||
      found.problem?.code === 'wrong-family';
    const ops = obstacle || isUnfit ? [] : this.wire.toNormalMode(this.layout);
    return ops.length > 0 ? [clock(clockHz), ...ops, clock(this.checkHz)] : [];
  }

  /** What every frame brings, since a brown-out may have come just before it. */
  #setup(): Op[] {
    const words = this.words();
    if (this.wire.hasOwnPwm) {
      const isQuick = this.isReadable && !this.isGuarded;
      const wantedHz = Math.min(this.reachBits / SETUP_S, this.precautions.drive.clockHz / 2);
      return this.writeWords(words, Math.max(this.checkHz, isQuick ? wantedHz : 0));
    }
    const isPowerOn = this.geometry.chips.every(
      ({ facts }, index) => words[index] === (gainSchemeOf(facts)?.powerOnCode ?? null),
    );
    return isPowerOn ? [] : this.writeWords(words);
  }
}
