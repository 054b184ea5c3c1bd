import type { BaseIssue } from 'valibot';

const MAX_LENGTH = 400;

function whatIsWrong({ type, expected, input, message, received }: BaseIssue<unknown>): string {
  if (type === 'strict_object' && expected === 'never') {
    return ' is not a known field. Check its spelling';
  }
  if (input === undefined) return ' is missing';
  const isOurs = message.startsWith('expected') && typeof input !== 'object';
  const value = typeof input === 'string' ? `"${input.slice(0, 40)}"` : received;
  return `: ${message.replace(/^Invalid \w+: E/, 'e')}${isOurs ? `, not ${value}` : ''}`;
}

/** Where and what, in a line. The issue's own message may quote a value of any length. */
export function describeIssue(issue: BaseIssue<unknown>, ...within: string[]): string {
  const path = [...within, ...(issue.path ?? []).map(({ key }) => key)]
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : index > 0 ? `.${key}` : key))
    .join('');
  const line = path + whatIsWrong(issue);
  return line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH)}…` : `${line}.`;
}
