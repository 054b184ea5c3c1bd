/**
 * One 16-bit value per channel as text: `65535 0*14 16` is one full channel, fourteen dark ones and
 * a dim one. Channels past the end of the text hold `rest`, so the text fits a chain of any length.
 */
import { MAX_CHANNELS } from '../board/types.ts';
import { FULL_LEVEL } from '../chips/parts.ts';

const MAX_LENGTH = MAX_CHANNELS * '65535*1 '.length;
const RUN = /^\d{1,5}(\*[1-9]\d{0,4})?$/;

export function encodeRuns(values: ArrayLike<number>, rest: number = 0): string {
  let end = values.length;
  while (end > 0 && values[end - 1] === rest) end--;
  const runs: (number | string)[] = [];
  for (let start = 0, next = 0; start < end; start = next) {
    while (next < end && values[next] === values[start]) next++;
    runs.push(next - start > 1 ? `${values[start]}*${next - start}` : values[start]);
  }
  return runs.join(' ');
}

function forEachRun(
  text: string,
  visit: (value: number, start: number, end: number) => void,
): void {
  let start = 0;
  for (const run of text ? text.split(' ') : []) {
    const star = run.indexOf('*');
    const end = start + (star < 0 ? 1 : Number(run.slice(star + 1)));
    visit(parseInt(run, 10), start, end);
    start = end;
  }
}

export function decodeRuns(text: string, channels: number, rest: number = 0): Uint16Array {
  const values = new Uint16Array(channels).fill(rest);
  forEachRun(text, (value, start, end) => values.fill(value, start, end));
  return values;
}

/** Stores new values for the first channels, and keeps those of chips that are off the chain now. */
export function overwriteRuns(text: string, values: ArrayLike<number>, rest: number = 0): string {
  const all = decodeRuns(text, MAX_CHANNELS, rest);
  all.set(values);
  return encodeRuns(all, rest);
}

export function isRuns(text: string): boolean {
  if (text === '') return true;
  if (text.length > MAX_LENGTH || !text.split(' ').every((run) => RUN.test(run))) return false;
  let fits = true;
  forEachRun(text, (value, _, end) => (fits &&= value <= FULL_LEVEL && end <= MAX_CHANNELS));
  return fits;
}
