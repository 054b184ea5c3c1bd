import { ticker } from '$lib/ui/kit/ticker.ts';
import { output } from '$lib/ui/paint/output.svelte.ts';
import { session } from '$lib/ui/shell/session.svelte.ts';

/** Borrows the LEDs from Paint, for one picture at a time. */
class Lights {
  /** The name that the picture was started under. */
  playing: string | null = $state(null);
  #stops: (() => void)[] = [];

  play(name: string, everyMs: number, levelsOf: (frame: number) => Uint16Array): void {
    let frame = 0;
    this.hold(name, levelsOf(frame++));
    this.#stops.push(ticker(() => output.override(levelsOf(frame++)), everyMs));
  }

  hold(name: string, levels: Uint16Array): void {
    this.#halt();
    output.override(levels);
    void session.resume();
    this.playing = name;
    this.#stops = [session.onBlackout(() => this.stop())];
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
