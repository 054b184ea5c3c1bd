/** The wires, change by change. */
import type { Board } from '../board/types.ts';
import { abilitiesOf } from '../chain/abilities.ts';
import type { Span } from './timeline.ts';

/** Bits of a trace's levels. GATE is PWCLK or OE, by the part. */
export const WIRE = { CLK: 1, SDI: 2, LE: 4, GATE: 8, SDO: 16, SDO_UNKNOWN: 32 } as const;
export const WIRE_NAMES = ['CLK', 'SDI', 'LE', 'GATE', 'SDO'] as const;

/** The virtual bench's recordings have this shape too. */
export interface Trace {
  timesNs: Float64Array;
  levels: Uint8Array;
  /** Where GATE became a square wave, whose edges are not listed, or stopped being one (null). */
  freeRuns: { timeNs: number; periodNs: number | null }[];
  /** The row pins as they changed, with GP7 as bit 0. */
  rowChanges?: { timeNs: number; levels: number }[];
}

export function gateName(board: Board): string {
  return abilitiesOf(board).can.pwm ? 'PWCLK' : 'OE';
}

/** A sample is SDO just before a rising edge, and is drawn over the whole of that clock. */
export function traceOf(spans: readonly Span[], samples: ArrayLike<number>): Trace {
  const size = spans.reduce((sum, span) => sum + (2 * span.clocks || 1), 0);
  const timesNs = new Float64Array(size);
  const levels = new Uint8Array(size);
  const freeRuns: Trace['freeRuns'] = [];
  const rowChanges: NonNullable<Trace['rowChanges']> = [];
  let length = 0;
  let pwclkHz = 0;
  const change = (timeNs: number, mask: number): void => {
    timesNs[length] = timeNs;
    levels[length++] = mask;
  };
  for (const span of spans) {
    const { startNs, endNs, clocks, firstSample } = span;
    if (span.pwclkHz !== pwclkHz) {
      pwclkHz = span.pwclkHz;
      freeRuns.push({ timeNs: startNs, periodNs: pwclkHz ? 1e9 / pwclkHz : null });
    }
    if (span.rows !== null && span.rows !== rowChanges.at(-1)?.levels) {
      rowChanges.push({ timeNs: startNs, levels: span.rows });
    }
    const steady = (span.le ? WIRE.LE : 0) | (span.oe ? WIRE.GATE : 0);
    const levelsAt = (clock: number): number => {
      const sample = firstSample === null ? undefined : samples[firstSample + clock];
      const sdo = sample === undefined ? WIRE.SDO_UNKNOWN : sample * WIRE.SDO;
      return steady | (span.sdi(clock) * WIRE.SDI) | sdo;
    };
    if (clocks === 0) change(startNs, levelsAt(0));
    const periodNs = (endNs - startNs) / clocks;
    for (let clock = 0; clock < clocks; clock++) {
      const mask = levelsAt(clock);
      change(startNs + clock * periodNs, mask);
      change(startNs + (clock + 0.5) * periodNs, mask | WIRE.CLK);
    }
  }
  return { timesNs, levels, freeRuns, rowChanges };
}
