/** What a connected chain takes and tells. Its results are plain data, safe to store as JSON. */
import type { Board } from '../board/types.ts';
import type { CommandName } from '../chips/families.ts';
import type { AnyPartName } from '../chips/part-table.ts';
import type { Family, PartName } from '../chips/parts.ts';
import type { SinkbenchError } from '../errors.ts';
import type { PlanePlan } from './frames/types.ts';
import type { ChainSettings, DriveSettings } from './settings.ts';

export type ProblemCode =
  | 'sdo-unwired'
  | 'sdo-stuck-low'
  | 'sdo-stuck-high'
  | 'sdo-looped'
  | 'unstable'
  /** Data passes, but no command or detection has any effect: LE is dead, or a plain register. */
  | 'no-response'
  | 'wrong-length'
  | 'wrong-family';

/** Why the chain's answers cannot be trusted. */
export interface Problem {
  code: ProblemCode;
  /** The cause, where the wire tells more than `code` does. */
  reason?:
    | 'sdo-inverted'
    | 'clk-sdi-crossed'
    | 'oe-or-le'
    | 'configuration-lost'
    | 'cannot-scan'
    | 'row-stuck-on'
    | 'frozen'
    | 'changed-midway';
  message: string;
  /** What to check, in order. */
  causes: string[];
}

export interface ProbeResult {
  /** Null where the wire could not tell. */
  family: Family | null;
  chips: number | null;
  /** The length that was measured. */
  bits: number | null;
  /** Where the chips' power-on configuration names a part other than the family's usual one. */
  part?: AnyPartName;
  problem: Problem | null;
  warnings: string[];
}

export type { PlanePlan };

/** `dropped`: a newer picture or a blackout took its place. */
export type ShowOutcome = 'shown' | 'dropped';

/** Calls `tick` at an interval, until the function that it returns is called. */
export type Ticker = (tick: () => void, everyMs: number) => () => void;

/** Replaced whole on each change. */
export interface ChainState<Name extends AnyPartName = PartName> {
  /** Frozen, as are `drive` and `settings`: change them with `configure`. */
  board: Board;
  drive: Readonly<DriveSettings>;
  /** The two above as one flat value, which tells all of a plain board. */
  settings: Readonly<ChainSettings<Name>>;
  /** Why the board must stay dark, with what would make it safe. A lit picture throws it. */
  blocked: SinkbenchError | null;
  /** Why reads do not work; null when they do, or the board says that SDO is not wired. */
  problem: Problem | null;
  /** The rates that the bridge reported. PWCLK is 0 while stopped. */
  clockHz: number;
  pwclkHz: number;
  /** The average LED current of the picture as shown; null while R-EXT is unknown. */
  currentMa: number | null;
  /** That of the brightest row, during its turn. On a static board, the same. */
  rowPeakMa?: number | null;
  /** What the supply limit multiplies the picture by: 1 when it does not act. */
  limitScale: number;
  /** Null where the chips hold a picture by themselves. */
  planes: PlanePlan | null;
  /** PWM parts: each chip's configuration word as last read back, chip 1 first. */
  readBack: number[] | null;
  warnings: string[];
  /** Set once the link has ended without `close()`. */
  lost: SinkbenchError | null;
}

export interface Health {
  /** Chips whose thermal flag is set. */
  hotChips: number[];
  /** Chips that had lost their configuration, and have it back. */
  restoredChips: number[];
  /** Chips that did not answer, if any. They may be hot too. */
  unreadChips?: number[];
}

export interface Task {
  signal?: AbortSignal;
  /** Takes 0 to 1. */
  onProgress?: (done: number) => void;
}

export interface ScanOptions extends Task {
  /** Channels with no LED. They are not lit, and not faults. */
  notFitted?: readonly number[];
  /** On parts with gain: scan again at other safe gains, to tell hard faults from voltage trouble. */
  sweepGain?: boolean;
}

export type ChannelStatus = 'good' | 'faulty' | 'intermittent' | 'not-fitted' | 'unknown';

export interface ScanFault {
  chip: number;
  output: number;
  status: 'faulty' | 'intermittent';
  /** From a gain sweep: at every gain, only at high current, or only at low current. */
  when?: 'always' | 'high-current' | 'low-current';
}

/** Something that is true of whole chips rather than of single LEDs. */
export interface Finding {
  code: 'whole-chain' | 'whole-chip' | 'supply-sag' | 'no-detection' | 'hot' | 'restored' | 'link';
  chips: number[];
  message: string;
  /** What to check, in order. */
  causes: string[];
}

export interface ScanResult {
  family: Family;
  chips: number;
  /** `good` only if every fitted channel was proven good. A sagging supply counts among `faults`. */
  verdict: 'good' | 'faults' | 'unknown';
  /** 16 per chip, chip 1 OUT0 first. */
  channels: ChannelStatus[];
  /** By chip and then output. */
  faults: ScanFault[];
  findings: Finding[];
  /** Why the whole read was not trusted. Every fitted channel is then unknown. */
  problem: Problem | null;
  /** How many groups were lit in turn. Each fits the supply limit, and has at most 128 chips. */
  groups: number;
  /** The gain codes of a sweep, rising; empty without one. */
  sweptGainCodes: number[];
}

export interface RateResult {
  clockHz: number;
  bits: number;
  errors: number;
}

export interface LinkTestResult {
  /** Rising. The test stops at the part's highest assured rate. */
  rates: RateResult[];
  /** The top rate if none failed, or else a step below the last clean one. Null if none is clean. */
  safeClockHz: number | null;
}

/** One of the datasheet's commands. The word goes to every chip. */
export interface WireCommand {
  name: CommandName;
  word: number;
}
