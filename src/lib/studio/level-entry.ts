/** Levels as people type them: a count at the chain's depth, or a percentage. */
import { countToLevel, FULL_LEVEL } from '../chips/parts.ts';
import { SinkbenchError } from '../errors.ts';

export function parseLevel(text: string, bits: number): number {
  const compact = text.replace(/\s/g, '');
  const fullCount = 2 ** bits - 1;
  const percent = /^(\d+[.,]?\d*|[.,]\d+)%$/.exec(compact);
  if (percent) {
    const share = Number(percent[1].replace(',', '.')) / 100;
    if (share <= 1) return Math.round(share * FULL_LEVEL);
  } else if (/^(\d+|0x[\da-f]+)$/i.test(compact) && Number(compact) <= fullCount) {
    return countToLevel(Number(compact), bits);
  }
  throw new SinkbenchError(
    'input',
    `A level is a whole number from 0 to ${fullCount}, or a percentage up to 100%, not "${text.trim()}".`,
  );
}
