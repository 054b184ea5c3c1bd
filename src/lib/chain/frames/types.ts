import type { LongRegisterBits } from '../../chips/counts.ts';
import type { SinkbenchError } from '../../errors.ts';
import type { Op } from '../../protocol/program.ts';

/** What the wire has shown of the chain. */
export interface Proven {
  /** How long the chain may be. Bits past the stated length are kept dark. */
  reachBits?: number;
  /** Of a chip in 256-bit mode. The likelier 256 is assumed until it has been measured. */
  longBits?: LongRegisterBits | null;
  /**
   * Ops that bring the chips' configuration, and may change CLK. They are played ahead of every
   * frame, and in the dark of every refresh of one that repeats.
   */
  setup?: readonly Op[];
}

export interface PlanePlan {
  bits: number;
  /** Of a repeat. One undimmed plane is steady, and is not repeated. */
  refreshHz: number;
  /** How long the least significant plane is lit. */
  stepNs: number;
  /** The share of time that a full-scale channel is lit, before dimming. At most 1/N with N rows. */
  peakDuty: number;
}

export interface FramePlan extends PlanePlan {
  /** The share of time that a full-scale channel is lit, after dimming. */
  duty: number;
}

export interface Drawing {
  /** A whole program. It sets its own CLK, and on a scanned board its own PWCLK. */
  ops: Op[];
  /** Of all LEDs together, averaged over a refresh. Null while the current is unknown. */
  currentMa: number | null;
  /** Of the brightest row, averaged over its turn. On a static board, the same as `currentMa`. */
  rowPeakMa: number | null;
  /** How far the supply limit dimmed the picture. */
  limitScale: number;
  /** As this picture is shown: the limit may cost it bits or refresh. Null where nothing repeats. */
  plan: FramePlan | null;
  /** Says so, with the cure, where the picture flickers or is too dim to be shown at all. */
  warning: string | null;
}

export interface Frames {
  /** Null where the chips hold a picture by themselves, or the board cannot be scanned. */
  plan: FramePlan | null;
  /** Why the board cannot be scanned safely with these settings. `draw` then throws it. */
  refusal: SinkbenchError | null;
  draw(levels: Uint16Array): Drawing;
}
