/** In words: what is wrong with each LED that failed, and what to do about it. */
import type { Board } from '../board/types.ts';
import type { ScanFault } from '../chain/types.ts';
import { readRanges } from '../ranges.ts';
import { plural } from '../units.ts';
import { isByVoltage, type Assessment, type ReportFault } from './assessment.ts';
import type { Words } from './doubts.ts';
import { channelList } from './reports/report.ts';
import type { Evidence } from './reports/schema.ts';
import type { CommonCause } from './types.ts';
import { GIVE_VOLTAGES } from './voltage-advice.ts';

export const SWEEP_MEANINGS: Record<NonNullable<ScanFault['when']>, string> = {
  always: 'At every gain: a hard fault, open or short, unless VLED is far from what it needs.',
  'high-current': 'Only at high current: too little headroom. Raise VLED or lower the gain.',
  'low-current': 'Only at low current: VLED is too high for this LED. Lower it, or add a resistor.',
};

const CAUSE_NOTES: Record<CommonCause, string> = {
  chain: 'Its whole chip fails: likely supply or wiring.',
  chip: 'Its whole chip fails: likely supply or wiring.',
  row: 'Its whole row fails: likely the row driver.',
  column: 'Its whole column fails: likely the output or its track.',
  voltage: 'One of a regular pattern: likely VLED is wrong for its colour.',
};

const IF_DARK =
  'If it stays dark, check its joints and its track, and that it is not fitted backwards or wired to GND. Then replace it.';
const IF_EMPTY =
  'If the output has no LED, mark it as not fitted, or use a known-good board as the reference.';
const IF_DIM = 'If it is dim, it has too little headroom: raise VLED.';
const IF_WEAK = 'If it is dim, resolder it. If that does not help, it lacks headroom: raise VLED.';
const IF_BRIGHT =
  'If it lights fully, its pin sits too high: look for a shorted LED in its string, or a VLED too high for it.';

/** What is known of an LED, and the steps that follow from it. */
const DIAGNOSES = {
  failed: ['open or shorted. The chip has one bit for both', IF_DARK, IF_DIM, IF_BRIGHT, IF_EMPTY],
  open: ['open', IF_DARK, IF_DIM, IF_EMPTY],
  intermittent: [
    'intermittent',
    'If it is intermittent, start a watch and press or flex around it to find the joint, then resolder.',
  ],
  dark: ['dark', IF_DARK, IF_EMPTY],
  darkAndFailed: ['dark, and the chip confirms that it is open or shorted', IF_DARK, IF_EMPTY],
  darkAndOpen: ['dark, and draws no current, so it is open', IF_DARK, IF_EMPTY],
  darkButConducts: [
    'dark, yet it draws current, so it is shorted, dead or covered',
    'If it draws current and stays dark, look for solder across it, and then replace it.',
  ],
  litButFailed: [
    'lit, yet failed, so it is partly shorted or short of current',
    IF_WEAK,
    IF_BRIGHT,
  ],
  litButWeak: ['lit, yet it draws half its current or less', IF_WEAK],
  dim: [
    'much dimmer than the others',
    'If it is dim, resolder it and check its resistor, if it has one. Then replace it.',
  ],
  'stuck-on': [
    'stuck on',
    'If it is stuck on, look for a short from its output to GND. If there is none, replace the chip.',
  ],
  bridged: [
    'lit with another LED',
    'If it lights with another, look for solder between the two outputs’ pins or tracks.',
  ],
} satisfies Record<string, string[]>;

function diagnosisOf({ physics }: Assessment, fault: ReportFault): string[] {
  const { channel, status, seen, reading, when } = fault;
  const seesShorts = physics.doubtOfPass(channel) !== 'short-unseen';
  const isOpenOnly = !seesShorts && physics.windowOf(channel).seesShortV === Infinity;
  if (status === 'intermittent') return DIAGNOSES.intermittent;
  if (!seen) return isOpenOnly ? DIAGNOSES.open : DIAGNOSES.failed;
  if (seen === 'lit')
    return isOpenOnly || when === 'high-current' ? DIAGNOSES.litButWeak : DIAGNOSES.litButFailed;
  if (seen !== 'dark') return DIAGNOSES[seen];
  if (reading === 'good') return DIAGNOSES.darkButConducts;
  if (reading !== 'faulty' || physics.excuseOf(channel)) return DIAGNOSES.dark;
  return isOpenOnly ? DIAGNOSES.darkAndOpen : DIAGNOSES.darkAndFailed;
}

/** What is known of a fault beyond its status. */
export function noteOf(assessment: Assessment, fault: ReportFault): string {
  const { cause, when, seen, partner, status } = fault;
  if (cause && !(cause === 'voltage' && when && when !== 'always')) return CAUSE_NOTES[cause];
  if (partner !== undefined && partner < assessment.statuses.length) {
    return `Seen lit with ${channelList(assessment.board, [partner])}.`;
  }
  if (seen && status !== 'intermittent') return `Seen ${diagnosisOf(assessment, fault)[0]}.`;
  return when && (when === 'always' || isByVoltage(assessment.physics, fault))
    ? SWEEP_MEANINGS[when]
    : '';
}

function singleWords(assessment: Assessment, faults: readonly ReportFault[]): Words {
  const kinds = new Map<string[], number[]>();
  for (const fault of faults) {
    const diagnosis = diagnosisOf(assessment, fault);
    if (!kinds.has(diagnosis)) kinds.set(diagnosis, []);
    kinds.get(diagnosis)!.push(fault.channel);
  }
  const unseen = faults.filter(({ seen }) => !seen).length;
  const blink = `Blink ${unseen === 1 ? 'the LED' : 'each LED'} from the app’s fault map, to find it on the board.`;
  return {
    details: [...kinds].map(([[what], some]) => `${channelList(assessment.board, some)}: ${what}.`),
    steps: [...(unseen > 0 ? [blink] : []), ...[...kinds.keys()].flatMap((each) => each.slice(1))],
  };
}

/** A sweep explains failures. Of LEDs that pass at their own gain it only tells the margin. */
function sweepWords(
  board: Board,
  { scan }: Evidence,
  { statuses, faults, physics }: Assessment,
): Words {
  const words: Words = { details: [], steps: [] };
  const sides = [
    ['high-current', scan?.sweep?.highCurrent, 'would lack headroom at a higher gain'],
    ['low-current', scan?.sweep?.lowCurrent, 'would read as shorted at a lower gain'],
  ] as const;
  for (const [when, ranges = '', margin] of sides) {
    const failed = faults
      .filter((fault) => fault.when === when && isByVoltage(physics, fault))
      .map(({ channel }) => channel);
    const passed = readRanges(ranges).filter((channel) => statuses[channel] === 'good');
    if (failed.length > 0) {
      words.details.push(`${channelList(board, failed)}: failed, but passed at another gain.`);
      words.steps.push(`${plural(failed.length, 'output')} failed. ${SWEEP_MEANINGS[when]}`);
    }
    if (passed.length > 0) {
      words.details.push(`${plural(passed.length, 'LED')} passed, but ${margin}.`);
    }
  }
  return words;
}

/** What points to VLED, and what is wrong with single LEDs. */
export function faultWords(
  evidence: Evidence,
  assessment: Assessment,
): { voltage: Words; single: Words } {
  const { board, faults, pattern } = assessment;
  const voltage = sweepWords(board, evidence, assessment);
  if (pattern) {
    voltage.details.unshift(
      `The failures are regular: ${pattern}. That is how one colour fails when VLED does not suit it, so these LEDs are probably sound.`,
    );
    voltage.steps.push(
      GIVE_VOLTAGES,
      'If they are dark or dim, they have too little headroom: raise VLED. If they light fully, they read as shorted, and need less VLED or a series resistor.',
    );
  }
  const own = faults.filter(({ cause }) => !cause);
  return { voltage, single: singleWords(assessment, own) };
}
