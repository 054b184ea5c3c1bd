import { PATTERNS } from '$lib/studio/patterns.ts';
import { output } from '../paint/output.svelte.ts';
import { session } from '../shell/session.svelte.ts';

/** Nothing says that a real board's supply can feed all its LEDs at once. */
export function lightsInTurn(): boolean {
  return !session.virtual && session.board.supplyLimitMa === null;
}

export function lightEveryLed(inTurn: boolean = lightsInTurn()): void {
  const pattern = inTurn ? 'walking-channel' : 'all-on';
  output.play({ name: PATTERNS[pattern].label, content: { kind: 'pattern', pattern } });
}
