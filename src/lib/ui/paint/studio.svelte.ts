/** The open project's studio: what follows from it, and its edits, every one of which can be undone. */
import { familyOf } from '$lib/chips/parts.ts';
import { NO_HISTORY, record, redo, undo, type History, type Travel } from '$lib/studio/history.ts';
import { screenShader, wireShader, type Shader } from '$lib/studio/light.ts';
import { decodeRuns, overwriteRuns } from '$lib/studio/runs.ts';
import { addScene, checkRoom } from '$lib/studio/scenes.ts';
import type { Layout } from '$lib/board/layouts/layout.ts';
import type { Content, Light, Scene, Studio } from '$lib/studio/schema.ts';
import { surfaceOf, type Surface } from '$lib/studio/surface.ts';
import { projects } from '../projects/projects.svelte.ts';
import { session } from '../shell/session.svelte.ts';

/** Until a bridge has reported its bit planes. */
const USUAL_PLANE_BITS = 8;
/** Changes to one control that come closer together than this are one drag, and one undo. */
const GESTURE_GAP_MS = 700;

class StudioState {
  /** The picture during a stroke. It reaches the project when the stroke ends. */
  draft: Uint16Array | null = $state.raw(null);

  #edited: Travel<Studio> | null = $state.raw(null);
  #gesture: { name?: string; timeMs: number } = { timeMs: 0 };

  readonly #current: Studio = $derived(projects.current.studio);
  /** A studio that came from elsewhere (another project, tab or file) has no past here. */
  readonly #history: History<Studio> = $derived(
    this.#edited?.value === this.#current ? this.#edited.history : NO_HISTORY,
  );

  readonly layout: Layout = $derived(this.#current.layout);
  readonly light: Light = $derived(this.#current.light);
  readonly scenes: Scene[] = $derived(this.#current.scenes);
  readonly loop: boolean = $derived(this.#current.loop);
  readonly storedPicture: string = $derived(this.#current.picture);
  readonly canUndo: boolean = $derived(this.#history.past.length > 0);
  readonly canRedo: boolean = $derived(this.#history.future.length > 0);

  readonly chips: number = $derived(session.settings.chips);
  /** The depth of a level on the wire. */
  readonly bits: number = $derived(
    familyOf(session.settings.part) === 'pwm'
      ? session.settings.depth
      : (session.state?.planes?.bits ?? USUAL_PLANE_BITS),
  );
  readonly surface: Surface = $derived(surfaceOf(this.layout, this.chips));
  readonly toWire: Shader = $derived(wireShader(this.light, this.surface));
  readonly toScreen: Shader = $derived(screenShader(this.light, this.surface));
  readonly picture: Uint16Array = $derived(
    this.draft ?? decodeRuns(this.storedPicture, this.surface.channels),
  );

  edit(changes: Partial<Studio>, gesture?: string): void {
    const timeMs = performance.now();
    const { name, timeMs: lastMs } = this.#gesture;
    const goesOn = gesture && gesture === name && timeMs - lastMs < GESTURE_GAP_MS && this.canUndo;
    const history = goesOn ? this.#history : record(this.#history, this.#current);
    this.#goTo({ history, value: { ...this.#current, ...changes } });
    this.#gesture = { name: gesture, timeMs };
  }

  editLayout(changes: Partial<Layout>): void {
    this.edit({ layout: { ...this.layout, ...changes } });
  }

  /** Setting any of the corrections switches them on. */
  editLight(changes: Partial<Light>, gesture?: string): void {
    this.edit({ light: { ...this.light, enabled: true, ...changes } }, gesture);
  }

  setPicture(levels: Uint16Array, alongWith?: Partial<Studio>): void {
    const picture = overwriteRuns(this.storedPicture, levels);
    if (picture !== this.storedPicture || alongWith) this.edit({ ...alongWith, picture });
    this.draft = null;
  }

  addScene(name: string, content: Content): void {
    this.edit({ scenes: addScene(this.scenes, name, content, this.surface) });
  }

  editScene(index: number, changes: Partial<Scene>, gesture?: string): void {
    const scenes = this.scenes.with(index, { ...this.scenes[index], ...changes });
    checkRoom(scenes);
    this.edit({ scenes }, gesture);
  }

  undo(): void {
    this.#goTo(undo(this.#history, this.#current));
  }

  redo(): void {
    this.#goTo(redo(this.#history, this.#current));
  }

  #goTo(travel: Travel<Studio> | null): void {
    if (!travel) return;
    projects.update({ studio: travel.value });
    this.#edited = travel;
    this.#gesture = { timeMs: 0 };
  }
}

export const studio = new StudioState();
