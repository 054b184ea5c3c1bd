/** What a scan reads, and what is made of it. Plain data, safe to store as JSON. */
import type { Board, LedColour } from '../board/types.ts';
import type { ChannelStatus, Finding, ScanFault, ScanResult } from '../chain/types.ts';

export interface Verdict {
  /** Only `good` is green. `warning`: no LED failed, but something is wrong or unproven. */
  level: 'good' | 'warning' | 'faults' | 'unknown';
  headline: string;
  /** What the headline leaves out. */
  details: string[];
  /** What to do next, in order. */
  steps: string[];
  /** The VLED that would test LEDs which the present one cannot. */
  testAtV: number | null;
}

/** Why a fitted LED is unknown. */
export type Doubt =
  /** Healthy, it would or might read as shorted at this VLED. */
  | 'false-short'
  /** VLED is too low for it to draw its current. */
  | 'starved'
  /** It is not open, but a short would have passed too. */
  | 'short-unseen'
  | 'no-detection'
  | 'unread'
  /** The eye or the camera did not see it. */
  | 'unseen';

/** What is wrong with an LED that was looked at. `bridged`: it lights with another. */
export type Symptom = 'dark' | 'dim' | 'stuck-on' | 'bridged';

/** One cause that explains many failures, whose LEDs are then probably sound. */
export type CommonCause = 'chain' | 'chip' | 'row' | 'column' | 'voltage';

/** `row`, `x`, `y` and `colour` are there where the board gives them. */
export interface PlacedFault extends ScanFault {
  row?: number;
  x?: number;
  y?: number;
  colour?: LedColour;
}

/** A dead row or column has the code `whole-chip`, no chips, and its own `reason`. */
export interface ScanFinding extends Finding {
  reason?: string;
}

/** A watch and a stored report have findings with codes of their own. */
export type AnyFinding = Omit<ScanFinding, 'code'> & { code: string };

/** What the chips said, before the voltages are taken into account. */
export interface Readings {
  /** By channel. */
  statuses: ChannelStatus[];
  /** The channels that failed in a gain sweep, by when they did. */
  swept: Record<NonNullable<ScanFault['when']>, number[]>;
  /** How many times the heaviest light load goes into the heaviest full one. */
  loadRatio: number;
  /** The chain's warnings at the time. */
  warnings: string[];
}

/** What `chain.scan` gives. `verdict` is `good` only where `level` is. */
export interface BoardScan extends ScanResult, Verdict {
  faults: PlacedFault[];
  findings: ScanFinding[];
  board: Board;
  readings: Readings;
}
