import type { Judgement } from './types.ts';

export function passed(summary: string): Judgement {
  return { outcome: 'passed', summary, causes: [] };
}

export function failed(summary: string, causes: readonly string[]): Judgement {
  return { outcome: 'failed', summary, causes };
}

/** Nothing was found wrong, but the step did not prove what it is for. */
export function inconclusive(summary: string, causes: readonly string[]): Judgement {
  return { outcome: 'inconclusive', summary, causes };
}
