import { levelsOf } from '$lib/diagnostics/eye.ts';
import { session } from '$lib/ui/shell/session.svelte.ts';
import { lights } from './lights.svelte.ts';

const HALF_PERIOD_MS = 400;

/** Starts these channels blinking, or stops them if `name` is what blinks now. */
export function toggleBlink(name: string, channels: readonly number[]): void {
  if (lights.playing === name) return lights.stop();
  lights.play(name, HALF_PERIOD_MS, (frame) => levelsOf(session.board, frame % 2 ? [] : channels));
}
