import { ticker } from '$lib/ui/kit/ticker.ts';
import { output } from '$lib/ui/paint/output.svelte.ts';
import { session } from '$lib/ui/shell/session.svelte.ts';

/** Borrows the LEDs from Paint, for one moving picture at a time. */
class Lights {
  /** The name that the picture was started under. */
  playing: string | null = $state(null);
  #stops: (() => void)[] = [];

  play(name: string, everyMs: number, levelsOf: (frame: number) => Uint16Array): void {
    this.#halt();
    let frame = 0;
    const show = (): void => output.override(levelsOf(frame++));
    show();
    if (session.blackedOut) void session.resume();
    this.playing = name;
    this.#stops = [ticker(show, everyMs), session.onBlackout(() => this.stop())];
  }

  stop(): void {
    if (this.#halt()) output.override(null);
    this.playing = null;
  }

  #halt(): boolean {
    const stops = this.#stops.splice(0);
    for (const stop of stops) stop();
    return stops.length > 0;
  }
}

export const lights = new Lights();
