/** Pictures on chips that make their own grayscale from PWCLK. */
import { CountFormat, latchedBurstTicks } from '../../chips/counts.ts';
import { FULL_LEVEL } from '../../chips/parts.ts';
import { SinkbenchError } from '../../errors.ts';
import { durationNs, ROWS_TICKS } from '../../protocol/measure.ts';
import type { Op } from '../../protocol/program.ts';
import { realRateHz } from '../../protocol/rates.ts';
import { formatQuantity } from '../../units.ts';
import type { DriveSettings } from '../settings.ts';
import { rowLevels } from './latch-data.ts';
import { flickerWarning, scaled, type Load } from './load.ts';
import { waitOps } from './plane-program.ts';
import { LOOP_PAUSE_NS, MAX_TURN_NS } from './plane-timing.ts';
import type { FramePlan, Frames, Proven } from './types.ts';

const REFRESH_HZ = { wanted: 400, least: 100 };
/** The outputs go off in groups, after the latch and the next edge of PWCLK. */
const SWITCH_OFF_NS = 500;
/** What a program of 49,152 bytes and 32,768 compiled words leaves for the counts. */
const MAX_COUNTS = 20_000;

interface Refresh {
  plan: FramePlan | null;
  /** The share of a whole refresh, and of a row's own turn, in which its counts run. */
  share: number;
  turnShare: number;
  program(counts: Uint16Array): Op[];
}

/**
 * A row's counts are latched, and zeros a whole number of PWM periods later. Its light is then
 * exact wherever the counter stood, and however slowly the row's switch turns off. The setup
 * must choose manual synchronisation, so that each latch acts at once.
 */
function scanned(
  load: Load,
  drive: DriveSettings,
  proven: Required<Proven>,
): Refresh | SinkbenchError {
  const { board, rows, bits } = load.geometry;
  const { clockHz, pwclkHz, depth } = drive;
  const format = new CountFormat(drive, proven.reachBits, proven.longBits);
  const tickNs = 5e8 / realRateHz(clockHz);
  const stepNs = 1e9 / realRateHz(pwclkHz);
  const period = (2 ** depth * stepNs) / tickNs;
  const zeros = format.zeros();
  const zerosTicks = latchedBurstTicks(zeros);
  const loadTicks = latchedBurstTicks(format.frame(new Uint16Array(0)));
  const atLeast = (ticks: number): number => (ticks > 0 ? Math.max(2, Math.ceil(ticks)) : 0);
  const deadTicks = atLeast((board.rows!.deadTimeUs * 1000) / tickNs - loadTicks);
  const offTicks = atLeast((stepNs + SWITCH_OFF_NS) / tickNs);
  const darkTicks = ROWS_TICKS + deadTicks + loadTicks + offTicks;
  const periodsAt = (hz: number): number =>
    Math.floor((Math.min(1e9 / hz / rows, MAX_TURN_NS) / tickNs - darkTicks) / period);
  const periods = Math.max(
    Math.ceil((zerosTicks + 2) / period),
    periodsAt(REFRESH_HZ.wanted),
    Math.min(Math.ceil(darkTicks / period), periodsAt(REFRESH_HZ.least)),
  );
  const litTicks = Math.round(periods * period);
  const turnNs = (darkTicks + litTicks) * tickNs;
  if (turnNs > MAX_TURN_NS || rows * proven.reachBits > MAX_COUNTS) {
    const hints = [...(depth > 12 ? ['Use 12 bits.'] : []), 'Raise PWCLK or CLK.'];
    const turn = formatQuantity(turnNs / 1e9, 's');
    return turnNs > MAX_TURN_NS
      ? new SinkbenchError(
          'unsafe',
          `Each row would stay on for ${turn}, which is too long.`,
          hints,
        )
      : new SinkbenchError('unsafe', 'The chain is too long to scan with this many rows.', [
          'Check the number of chips.',
        ]);
  }

  const clock: Op = { op: 'clock', hz: clockHz };
  const start: Op[] = [clock, { op: 'pwclk', hz: pwclkHz }];
  const setup = proven.setup.length > 0 ? [...proven.setup, clock] : [];
  const refreshNs = rows * turnNs + durationNs(setup, clockHz) + LOOP_PAUSE_NS + 5 * tickNs;
  const share = (litTicks * tickNs) / refreshNs;
  const duty = share * (1 - 2 ** -depth);
  const turnOf = (counts: Uint16Array, row: number): Op[] => [
    { op: 'rows', levels: rowLevels(board, row) },
    ...waitOps(deadTicks, tickNs),
    ...format.frame(counts.subarray((row - 1) * bits, row * bits)),
    ...waitOps(litTicks - zerosTicks, tickNs),
    ...zeros,
    ...waitOps(offTicks, tickNs),
  ];
  return {
    plan: {
      bits: depth,
      refreshHz: 1e9 / refreshNs,
      stepNs: periods * stepNs,
      peakDuty: duty,
      duty,
    },
    share,
    turnShare: (litTicks * tickNs) / turnNs,
    program(counts) {
      if (!counts.some(Boolean)) return [...start, ...setup, ...zeros];
      const turns = Array.from({ length: rows }, (_, index) => turnOf(counts, index + 1));
      return [...start, { op: 'loop' }, ...setup, ...turns.flat()];
    },
  };
}

function steady(drive: DriveSettings, proven: Required<Proven>): Refresh {
  const format = new CountFormat(drive, proven.reachBits, proven.longBits);
  const start: Op[] = [...proven.setup, { op: 'clock', hz: drive.clockHz }];
  const program = (counts: Uint16Array): Op[] => [...start, ...format.frame(counts)];
  return { plan: null, share: 1, turnShare: 1, program };
}

export function ownPwmFrames(
  load: Load,
  drive: DriveSettings,
  proven: Required<Proven>,
): Frames | SinkbenchError {
  const refresh = load.geometry.board.rows ? scanned(load, drive, proven) : steady(drive, proven);
  if (refresh instanceof SinkbenchError) return refresh;
  const { plan, share, turnShare } = refresh;
  const counted = 2 ** drive.depth;
  const cure = drive.depth > 12 ? 'Use 12 bits, or raise PWCLK.' : 'Raise PWCLK or CLK.';
  const warning = plan && flickerWarning(plan.refreshHz, cure);
  return {
    plan,
    refusal: null,
    draw(picture) {
      let counts = scaled(load.fittedOnly(picture), (counted - 1) / FULL_LEVEL, 0.5);
      let rowsMa = load.rowsMa(counts);
      const limitScale = Math.min(1, (load.limitMa * counted) / (Math.max(...rowsMa) * turnShare));
      if (limitScale < 1) {
        // Rounding down keeps the sum within the limit.
        counts = scaled(counts, limitScale, 0);
        rowsMa = load.rowsMa(counts);
      }
      const currents = load.report(rowsMa.map((ma) => (ma * share) / counted));
      return { ops: refresh.program(counts), ...currents, limitScale, plan, warning };
    },
  };
}
