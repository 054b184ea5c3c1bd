/** Where a verdict leads next. */
import type { Report } from '$lib/diagnostics/reports/schema.ts';

export const TOOL_LABELS = {
  probe: 'See what is connected',
  link: 'Find a safe clock',
  guided: 'Find the first bad chip',
  keep: 'Keep as a report',
};
export type Tool = keyof typeof TOOL_LABELS;

/** By the code of a problem or a finding. */
const HELPS: Record<string, Tool | undefined> = {
  'wrong-length': 'probe',
  'wrong-family': 'probe',
  unstable: 'link',
  unsteady: 'link',
  link: 'link',
  'sdo-unwired': 'guided',
  'sdo-stuck-low': 'guided',
  'sdo-stuck-high': 'guided',
  'no-response': 'guided',
  'no-detection': 'guided',
};

export function toolsFor({ scan }: Report): Tool[] {
  const tools = [scan?.problem, ...(scan?.findings ?? [])].flatMap(
    (each) => (each && HELPS[each.code]) ?? [],
  );
  return [...new Set(tools), 'keep'];
}
