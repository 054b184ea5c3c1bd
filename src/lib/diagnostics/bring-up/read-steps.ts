/** The steps that read the chain through SDO. */
import { describeChain } from '../../board/board.ts';
import { geometryOf } from '../../board/geometry.ts';
import { nameLed } from '../../board/names.ts';
import { abilitiesOf } from '../../chain/abilities.ts';
import { unstable } from '../../chain/problems.ts';
import { formatQuantity, plural } from '../../units.ts';
import { scanObstacle } from '../scan/obstacles.ts';
import type { BoardScan } from '../types.ts';
import { failed, inconclusive, passed } from './judgements.ts';
import { fittedChannels } from './light-steps.ts';
import type { Situation, Step, StepContext } from './types.ts';

const MOST_NAMED = 16;
/** Not at an end nor in the middle of a register, so a reversed or shifted read names another. */
const PULLED_INDEX = 4;

const whyNoRead = ({ board }: Situation): string | null => abilitiesOf(board).whyNot.read;
const whyNoScan = ({ board }: Situation): string | null => scanObstacle(board)?.message ?? null;

function failingChannels({ readings: { statuses } }: BoardScan): number[] {
  return [...statuses.keys()].filter((at) => ['faulty', 'intermittent'].includes(statuses[at]));
}

function nameLeds({ board }: Situation, channels: number[]): string {
  const names = channels.slice(0, MOST_NAMED).map((channel) => nameLed(board, channel));
  const more = channels.length - names.length;
  return names.join('; ') + (more > 0 ? `; and ${more} more` : '');
}

async function scanAndNote(context: StepContext): Promise<BoardScan> {
  const { chain, signal, note } = context;
  const scan = await chain.scan({ signal });
  const failing = failingChannels(scan);
  note(`Verdict: ${scan.headline}.`);
  if (failing.length > 0) note(`Read as open or shorted: ${nameLeds(context, failing)}.`);
  for (const detail of scan.details) note(detail);
  return scan;
}

/** One that passed the scan. The first LED stays, for the failsafe's step. */
function ledToPull({ board, scan }: Situation): number | undefined {
  const sound = fittedChannels(board)
    .slice(1)
    .filter((channel) => scan?.readings.statuses[channel] === 'good');
  return sound[PULLED_INDEX] ?? sound[0];
}

export const PROBE: Step = {
  id: 'probe',
  title: 'Probe',
  needs: 'chain',
  whyNot: whyNoRead,
  expected: ({ board }) =>
    `Data comes back through ${plural(geometryOf(board).bits, 'bit')}, as from ${describeChain(board)}.`,
  async run({ chain, board, note }) {
    const { bits, family, problem, warnings } = await chain.probe();
    note(bits === null ? 'No length was measured.' : `The chain is ${plural(bits, 'bit')} long.`);
    note(family ? `It answers as the ${family} family.` : 'No chip answered a command.');
    if (problem) return failed(problem.message, problem.causes);
    if (bits !== geometryOf(board).bits) {
      return failed('The chain is not as long as the board says.', [
        'Count the chips, and check the chain on the Board page.',
      ]);
    }
    if (warnings.length > 0) return inconclusive('The length is right, with a warning.', warnings);
    return passed('The chain agrees with the board’s description.');
  },
};

export const SCAN: Step = {
  id: 'scan',
  title: 'Scan',
  needs: 'chain',
  whyNot: whyNoScan,
  expected: ({ board }) =>
    `After a brief flash at most, ${plural(fittedChannels(board).length, 'LED')} read as good.`,
  async run(context) {
    const scan = await scanAndNote(context);
    const { level, headline, problem, steps } = scan;
    context.keepScan(scan);
    if (level === 'good') return passed(`${headline}.`);
    if (problem) return failed(problem.message, problem.causes);
    return (level === 'faults' ? failed : inconclusive)(`${headline}.`, steps);
  },
};

export const PULLED_LED: Step = {
  id: 'pulled',
  title: 'One LED pulled and found',
  needs: 'chain',
  optional: true,
  whyNot: (situation) =>
    whyNoScan(situation) ??
    (ledToPull(situation) === undefined ? 'It needs an LED that has passed the scan.' : null),
  prepare(situation) {
    const name = nameLed(situation.board, ledToPull(situation)!);
    return situation.virtual
      ? `Under LEDs on the virtual bench’s panel, make this one open: ${name}.`
      : `Pull out this LED, or lift one of its leads: ${name}. It can go back when the check is over. Skip this if the LEDs are soldered in.`;
  },
  expected: (situation) =>
    `The scan finds one new fault: ${nameLed(situation.board, ledToPull(situation)!)}.`,
  async run(context) {
    const pulled = ledToPull(context)!;
    const before = new Set(failingChannels(context.scan!));
    const scan = await scanAndNote(context);
    if (scan.problem) return failed(scan.problem.message, scan.problem.causes);
    const found = failingChannels(scan).filter((channel) => !before.has(channel));
    if (found.length === 1 && found[0] === pulled) return passed('The fault is on its own output.');
    if (found.length === 0) {
      return failed('The scan did not find the missing LED.', [
        'Check that the LED is out, and that nothing else joins its output to the supply.',
        'If it is out, scans of this board can call a broken LED good: send this report.',
      ]);
    }
    return failed(`The new faults are: ${nameLeds(context, found)}.`, [
      'Check that you pulled the LED that is named, and loosened no other.',
      'If you did, the chips send their status in another order than the app expects: send this report.',
    ]);
  },
};

export const LINK: Step = {
  id: 'link',
  title: 'Link test',
  needs: 'chain',
  whyNot: whyNoRead,
  expected: ({ drive }) =>
    `Random data comes back with no errors at the clock in use, ${formatQuantity(drive.clockHz, 'Hz')}, and below it.`,
  async run({ chain, drive, signal, note }) {
    const { rates, safeClockHz } = await chain.linkTest({ signal });
    const hz = (rate: number): string => formatQuantity(rate, 'Hz');
    const each = rates.map(({ clockHz, errors, bits }) => `${errors} of ${bits} at ${hz(clockHz)}`);
    note(`Wrong bits: ${each.join(', ')}.`);
    const usedHz = Math.min(drive.clockHz, rates.at(-1)!.clockHz);
    const bad = rates.find(({ errors }) => errors > 0);
    const lower = safeClockHz ? [`Lower the clock to ${hz(safeClockHz)}, in Link settings.`] : [];
    if (bad && (safeClockHz === null || bad.clockHz <= usedHz)) {
      const { message, causes } = unstable(bad.clockHz);
      return failed(message, [...lower, ...causes]);
    }
    if (bad && safeClockHz! < usedHz) {
      return inconclusive(`Errors begin at ${hz(bad.clockHz)}, which leaves little margin.`, lower);
    }
    return passed(`The highest safe clock is ${hz(safeClockHz!)}.`);
  },
};
