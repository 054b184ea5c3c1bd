/** Grayscale on chips that only switch on and off: binary-weighted planes that the bridge repeats. */
import { FULL_LEVEL } from '../../chips/parts.ts';
import { SinkbenchError } from '../../errors.ts';
import type { DriveSettings } from '../settings.ts';
import { WORD_BITS } from './latch-data.ts';
import { scaled, type Load } from './load.ts';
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

/** By row, and then by plane from the least significant. */
interface Planes {
  words: Uint16Array[][];
  loadsMa: Float64Array[];
  /** Each row's current if every plane were lit for its weight, as a share of full scale. */
  rowsMa: number[];
  isDark: boolean;
}

function slice(
  load: Load,
  darkRows: readonly Uint16Array[],
  counts: Uint16Array,
  bits: number,
): Planes {
  const { outputMa } = load;
  const words = darkRows.map((dark) => Array.from({ length: bits }, () => dark.slice()));
  const loadsMa = words.map((planes, row) => {
    const loads = new Float64Array(bits);
    const last = planes[0].length - 1;
    for (let position = 0; position < outputMa.length; position++) {
      for (let left = counts[row * outputMa.length + position]; left !== 0; left &= left - 1) {
        const plane = 31 - Math.clz32(left & -left);
        planes[plane][last - (position >> 4)] ^= 1 << (position & 15);
        loads[plane] += outputMa[position];
      }
    }
    return loads;
  });
  const rowsMa = loadsMa.map(
    (loads) => loads.reduce((sum, ma, plane) => sum + ma * 2 ** plane, 0) / (2 ** bits - 1),
  );
  return { words, loadsMa, rowsMa, isDark: !counts.some(Boolean) };
}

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

  function drawing(planes: Planes, schedule: Schedule, limitScale: number): Drawing {
    const isDark = planes.isDark || schedule.step === 0;
    return {
      ops: isDark ? program.dark() : program.show(planes.words, schedule),
      ...load.report(planes.rowsMa.map((ma) => ma * dutyOf(schedule))),
      limitScale,
      plan: planOf(schedule),
    };
  }

  function planesOf(levels: Uint16Array, fullScale: number, bits: number, rounding = 0.5): Planes {
    const counts = scaled(levels, (2 ** bits - 1) / fullScale, rounding);
    return slice(load, program.darkRows, counts, bits);
  }

  function holdsLimit({ loadsMa, rowsMa }: Planes): boolean {
    if (!isLimited || dimmed.step === 0) return true;
    if (dimmed.isSteady) return rowsMa[0] <= limitMa;
    return latchedCharge(timing, dimmed, loadsMa) <= limitMa * timing.turnOf(dimmed.period);
  }

  /** The brightest channel becomes full scale, so that the few planes left are all used. */
  function drawLimited(levels: Uint16Array, { rowsMa }: Planes): Drawing {
    const peak = levels.reduce((most, level) => Math.max(most, level));
    const wantedDuty = (dutyOf(dimmed) * peak) / FULL_LEVEL;
    const wantedMa = Math.max(...rowsMa) * dutyOf(dimmed) * geometry.rows;
    const sliced: Planes[] = [];
    const planesAt = (bits: number): Planes => (sliced[bits] ??= planesOf(levels, peak, bits));
    const schedule = limitedSchedule(timing, full, {
      limitMa,
      wantedDuty,
      idealDuty: wantedDuty * Math.min(1, limitMa / wantedMa),
      isUniform: levels.every((level) => level === 0 || level === peak),
      loadsMa: (bits) => planesAt(bits).loadsMa,
    });
    return drawing(planesAt(schedule.bits), schedule, Math.min(1, dutyOf(schedule) / wantedDuty));
  }

  return {
    plan: planOf(dimmed),
    refusal: null,
    draw(picture) {
      const levels = load.fittedOnly(picture);
      const planes = planesOf(levels, FULL_LEVEL, dimmed.bits, rounding);
      return holdsLimit(planes) ? drawing(planes, dimmed, 1) : drawLimited(levels, planes);
    },
  };
}
