/** Grayscale on chips that only switch on and off: binary-weighted planes that the bridge repeats. */
import { FULL_LEVEL } from '../../chips/parts.ts';
import { SinkbenchError } from '../../errors.ts';
import type { DriveSettings } from '../settings.ts';
import { WORD_BITS } from './latch-data.ts';
import { flickerWarning, type Load } from './load.ts';
import { PlaneCounts } from './plane-counts.ts';
import {
  dimmedSchedule,
  dutyOf,
  fullSchedule,
  latchedCharge,
  limitedSchedule,
  type Schedule,
} from './plane-plan.ts';
import { PlaneProgram } from './plane-program.ts';
import { PlaneTiming } from './plane-timing.ts';
import type { Drawing, FramePlan, Frames, Proven } from './types.ts';

export function bitPlaneFrames(
  load: Load,
  { clockHz, dimming }: DriveSettings,
  { reachBits, setup }: Required<Proven>,
): Frames | SinkbenchError {
  const { limitMa, geometry } = load;
  const words = Math.ceil(reachBits / WORD_BITS);
  const isLimited = limitMa < Infinity;
  const timing = new PlaneTiming(geometry.board, { clockHz, words, setup, isLimited });
  const found = fullSchedule(timing);
  if (!found) {
    return new SinkbenchError(
      'unsafe',
      `${geometry.rows} rows of ${reachBits} bits cannot be scanned at this CLK rate: each row would stay on too long.`,
      ['Raise CLK, or shorten the dead time.'],
    );
  }
  const full = found;
  const dimmed = dimmedSchedule(timing, full, dimming);
  const program = new PlaneProgram(geometry.board, timing);
  // Half of what waking may lose is made up, which keeps every channel within a step.
  const rounding = 0.5 + timing.wakeLossTicks(dimmed.bits) / (2 * dimmed.step || Infinity);

  function planOf(schedule: Schedule): FramePlan {
    return {
      bits: schedule.bits,
      refreshHz: 1e9 / (schedule.period * timing.tickNs),
      stepNs: schedule.step * timing.tickNs,
      peakDuty: dutyOf(full),
      duty: dutyOf(schedule),
    };
  }

  function warningOf(schedule: Schedule): string | null {
    if (schedule.isSteady || dimming === 0) return null;
    const cure =
      schedule !== dimmed
        ? 'Raise CLK or the supply limit, or light fewer LEDs.'
        : `Raise CLK${dimming < 1 ? ', or dim less' : ''}.`;
    if (schedule.step > 0) return flickerWarning(planOf(schedule).refreshHz, cure);
    const cause = schedule === dimmed ? 'this dimming' : 'the supply limit';
    return `The board is dark, as its shortest pulse is too long for ${cause}. ${cure}`;
  }

  function drawing(counts: PlaneCounts, schedule: Schedule, limitScale: number): Drawing {
    const { bits, step } = schedule;
    const isDark = counts.isDark || step === 0;
    return {
      ops: isDark ? program.dark() : program.show(counts.words(program.darkRows, bits), schedule),
      ...load.report(counts.rowsMa(bits).map((ma) => ma * dutyOf(schedule))),
      limitScale,
      plan: planOf(schedule),
      warning: counts.isDark ? null : warningOf(schedule),
    };
  }

  function holdsLimit(counts: PlaneCounts): boolean {
    if (!isLimited || dimmed.step === 0) return true;
    const loadsMa = counts.loadsMa(dimmed.bits);
    if (dimmed.isSteady) return loadsMa[0][0] <= limitMa;
    return latchedCharge(timing, dimmed, loadsMa) <= limitMa * timing.turnOf(dimmed.period);
  }

  /** The brightest channel becomes full scale, so that the few planes left are all used. */
  function drawLimited(levels: Uint16Array): Drawing {
    let peak = 0;
    for (let at = 0; at < levels.length; at++) peak = Math.max(peak, levels[at]);
    const counts = new PlaneCounts(load, levels, peak, full.bits);
    const wantedDuty = (dutyOf(dimmed) * peak) / FULL_LEVEL;
    const mostMa = Math.max(...counts.rowsMa(full.bits)) * geometry.rows;
    const schedule = limitedSchedule(timing, full, {
      limitMa,
      wantedDuty,
      idealDuty: Math.min(wantedDuty, limitMa / mostMa),
      counts,
    });
    return drawing(counts, schedule, Math.min(1, dutyOf(schedule) / wantedDuty));
  }

  return {
    plan: planOf(dimmed),
    refusal: null,
    draw(picture) {
      const levels = load.fittedOnly(picture);
      const counts = new PlaneCounts(load, levels, FULL_LEVEL, dimmed.bits, rounding);
      return holdsLimit(counts) ? drawing(counts, dimmed, 1) : drawLimited(levels);
    },
  };
}
