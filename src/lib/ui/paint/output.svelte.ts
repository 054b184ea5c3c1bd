/** What the LEDs show, on every page: an override, or else what plays, or else the picture. */
import { untrack } from 'svelte';
import { Player } from '$lib/studio/player.ts';
import { contentSource, sequenceSource } from '$lib/studio/scenes.ts';
import type { Content, Scene } from '$lib/studio/schema.ts';
import type { Frame, Source } from '$lib/studio/source.ts';
import { ticker } from '../kit/ticker.ts';
import { projects } from '../projects/projects.svelte.ts';
import { session } from '../shell/session.svelte.ts';
import { studio } from './studio.svelte.ts';

export interface Playing {
  name: string;
  content: Content | { kind: 'sequence' };
}

class Output {
  #playing: Playing | null = $state.raw(null);
  #played: Frame | null = $state.raw(null);
  #override: Uint16Array | null = $state.raw(null);

  readonly #player = new Player({
    ticker,
    now: () => performance.now(),
    show: (frame) => {
      this.#played = frame;
      return session.show(this.wireLevels);
    },
  });

  readonly #projectId: string = $derived(projects.current.id);

  readonly #source: Source | null = $derived.by(() => {
    const content = this.#playing?.content;
    if (!content) return null;
    const stage = { surface: studio.surface, bits: studio.bits };
    return content.kind === 'sequence'
      ? sequenceSource(studio.scenes, studio.loop, stage)
      : contentSource(content, stage);
  });

  /** The latest frame of what plays, or the picture. */
  readonly frame: Frame = $derived(
    this.#played?.levels.length === studio.surface.channels
      ? this.#played
      : { levels: studio.picture, lastsMs: Infinity },
  );

  /** That frame after the light settings, and before the supply limit. */
  readonly wireLevels: Uint16Array = $derived(
    this.frame.exact ? this.frame.levels : studio.toWire(this.frame.levels),
  );

  get playing(): Playing | null {
    return this.#playing;
  }

  /** Call it once, when the projects have loaded. */
  start(): void {
    session.onBlackout(() => this.stop());
    $effect.root(() => {
      $effect(() => {
        void this.#projectId;
        untrack(() => this.stop());
      });
      $effect(() => {
        void [session.board, projects.opened];
        untrack(() => studio.followBoard());
      });
      let scenes = studio.scenes;
      $effect(() => {
        const now = studio.scenes;
        untrack(() => this.#followScene(scenes, now));
        scenes = now;
      });
      $effect(() => this.#follow());
    });
  }

  /** Takes the LEDs with levels for the wire, until called with null. It does not end a blackout. */
  override(levels: Uint16Array | null): void {
    this.#override = levels;
    untrack(() => this.#follow());
  }

  /** Plays from the beginning, and ends a blackout. */
  play(playing: Playing): void {
    this.#player.rewind();
    this.adjust(playing);
    this.#resume();
  }

  toggle(playing: Playing): void {
    if (playing.content === this.#playing?.content) this.stop();
    else this.play(playing);
  }

  /** Changes what plays without going back to its beginning. */
  adjust(playing: Playing): void {
    this.#playing = playing;
  }

  stop(): void {
    this.#player.stop();
    this.#playing = this.#played = null;
  }

  /** Goes back to the picture, and ends a blackout. */
  showPicture(): void {
    this.stop();
    this.#resume();
  }

  /** A scene that plays goes on in its new form, when its levels have moved with the layout. */
  #followScene(before: Scene[], now: Scene[]): void {
    const isPlaying = ({ content }: Scene): boolean => content === this.#playing?.content;
    const heir = now.length === before.length && now[before.findIndex(isPlaying)];
    if (heir && !now.some(isPlaying)) this.adjust(heir);
  }

  /** The new levels go first, or what a blackout hid would flash up before them. */
  #resume(): void {
    if (session.blackedOut) this.#follow();
    void session.resume();
  }

  #follow(): void {
    const source = this.#override ? null : this.#source;
    if (source) {
      // A still that plays has to be sent again when the light settings change.
      void studio.toWire;
      untrack(() => this.#player.play(source));
    } else {
      this.#player.stop();
      void session.show(this.#override ?? this.wireLevels);
    }
  }
}

export const output = new Output();
