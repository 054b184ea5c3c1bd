import CircleCheck from '@lucide/svelte/icons/circle-check';
import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
import OctagonAlert from '@lucide/svelte/icons/octagon-alert';
import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
import type { Report } from '$lib/diagnostics/reports/schema.ts';
import type { Verdict } from '$lib/diagnostics/verdict.ts';
import type { Icon, Tone } from '$lib/ui/kit/tone.ts';
import { plural } from '$lib/units.ts';

export const VERDICT_LOOKS: Record<Verdict['level'], { tone: Tone; icon: Icon }> = {
  good: { tone: 'ok', icon: CircleCheck },
  warning: { tone: 'warn', icon: TriangleAlert },
  faults: { tone: 'danger', icon: OctagonAlert },
  unknown: { tone: 'warn', icon: CircleQuestionMark },
};

export function dateAndTime(time: string): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
}

export function howTested({ scan, sight }: Report): string {
  if (sight) return `seen by ${sight.by}${scan ? ' and scanned' : ''}`;
  return scan && scan.scans > 1 ? `watched for ${plural(scan.scans, 'scan')}` : 'scanned';
}

export function boardNameOf({ boardName, board }: Report): string {
  return boardName || board.name || 'Unnamed board';
}
