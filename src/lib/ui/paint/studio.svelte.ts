/** The open project's studio: what follows from it, and its edits, every one of which can be undone. */
import { changeBoard } from '$lib/board/board.ts';
import type { Layout } from '$lib/board/layouts/layout.ts';
import type { Board } from '$lib/board/types.ts';
import { abilitiesOf } from '$lib/chain/abilities.ts';
import { changesArtwork, moveArtwork, moveTrims, type Artwork } from '$lib/studio/follow.ts';
import { NO_HISTORY, record, redo, undo, type History, type Travel } from '$lib/studio/history.ts';
import { screenShader, wireShader, type Shader } from '$lib/studio/light.ts';
import { decodeRuns, overwriteRuns } from '$lib/studio/runs.ts';
import { checkRoom } from '$lib/studio/scene-limit.ts';
import { addScene } from '$lib/studio/scenes.ts';
import type { Content, Light, Scene, Studio } from '$lib/studio/schema.ts';
import { surfaceOf, type Surface } from '$lib/studio/surface.ts';
import { projects } from '../projects/projects.svelte.ts';
import { session } from '../shell/session.svelte.ts';

/** Until a bridge has reported its bit planes. */
const USUAL_PLANE_BITS = 8;
/** Changes to one control that come closer together than this are one drag, and one undo. */
const GESTURE_GAP_MS = 700;

/** A studio, and the board whose channels its levels are for. */
interface Step {
  studio: Studio;
  board: Board;
}

/** A change of board that left some artwork with no LEDs. */
interface Loss {
  channels: number;
  before: Step;
  after: Step;
  /** The artwork as it was last whole. The next change starts from that, so a detour loses nothing. */
  whole: Step;
}

function sameArtwork(a: Artwork, b: Artwork): boolean {
  return a.picture === b.picture && a.scenes === b.scenes;
}

function sameCircuit(a: Board, b: Board): boolean {
  return JSON.stringify([a.chain, a.rows]) === JSON.stringify([b.chain, b.rows]);
}

class StudioState {
  /** The picture during a stroke. It reaches the project when the stroke ends. */
  draft: Uint16Array | null = $state.raw(null);

  #edited: Travel<Step> | null = $state.raw(null);
  #loss: Loss | null = $state.raw(null);
  #gesture: { name?: string; timeMs: number } = { timeMs: 0 };
  /** The board that the stored levels are for. */
  #followed: { opened: number; board: Board } | null = null;

  readonly #current: Studio = $derived(projects.current.studio);
  /** A studio that came from elsewhere (another project, tab or file) has no past here. */
  readonly #history: History<Step> = $derived(
    this.#edited?.value.studio === this.#current ? this.#edited.history : NO_HISTORY,
  );

  readonly layout: Layout = $derived(this.#current.layout);
  readonly light: Light = $derived(this.#current.light);
  readonly scenes: Scene[] = $derived(this.#current.scenes);
  readonly loop: boolean = $derived(this.#current.loop);
  readonly storedPicture: string = $derived(this.#current.picture);
  readonly canUndo: boolean = $derived(this.#history.past.length > 0);
  readonly canRedo: boolean = $derived(this.#history.future.length > 0);
  /** Until the artwork is next edited. */
  readonly loss: Loss | null = $derived(
    this.#loss && sameArtwork(this.#loss.after.studio, this.#current) ? this.#loss : null,
  );

  /** The depth of a level on the wire. */
  readonly bits: number = $derived(
    session.state?.planes?.bits ??
      (abilitiesOf(session.board).can.pwm ? session.drive.depth : USUAL_PLANE_BITS),
  );
  readonly surface: Surface = $derived(surfaceOf(session.board));
  readonly toWire: Shader = $derived(wireShader(this.light, this.surface));
  readonly toScreen: Shader = $derived(screenShader(this.light, this.surface));
  readonly picture: Uint16Array = $derived(
    this.draft ?? decodeRuns(this.storedPicture, this.surface.channels),
  );

  edit(changes: Partial<Studio>, gesture?: string): void {
    const timeMs = performance.now();
    const { name, timeMs: lastMs } = this.#gesture;
    const goesOn = gesture && gesture === name && timeMs - lastMs < GESTURE_GAP_MS && this.canUndo;
    const now = this.#now;
    const history = goesOn ? this.#history : record(this.#history, now);
    this.#keep({ history, value: { ...now, studio: { ...now.studio, ...changes } } });
    this.#gesture = { name: gesture, timeMs };
  }

  /**
   * Changes the board, and moves the picture and scenes to the outputs that now light their places.
   * `layout` is the form that gave its LEDs. Undo takes back a change of the LEDs alone.
   */
  setBoard(board: Board, layout?: Layout): Promise<void> {
    this.followBoard();
    const applied = session.setBoard(board);
    this.followBoard(layout);
    return applied;
  }

  /** Brings the artwork up to the project's board, however that was changed. */
  followBoard(layout?: Layout): void {
    const [followed, { board }, { opened }] = [this.#followed, session, projects];
    this.#followed = { opened, board };
    if (followed?.opened !== opened) this.#loss = null;
    else if (
      layout ||
      changesArtwork(followed.board, board) ||
      !sameCircuit(followed.board, board)
    ) {
      this.#move({ studio: this.#current, board: followed.board }, board, layout);
    }
  }

  /** Takes back the whole of the change that lost artwork. */
  undoLoss(): Promise<void> {
    const { loss } = this;
    if (!loss) return Promise.resolve();
    const { before } = loss;
    const studio = { ...before.studio, light: { ...this.light, trims: before.studio.light.trims } };
    const history = undo(this.#history, this.#now)?.history ?? NO_HISTORY;
    return this.#restore({ history, value: { ...before, studio } });
  }

  dismissLoss(): void {
    this.#loss &&= { ...this.#loss, channels: 0 };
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
    this.#travel(undo(this.#history, this.#now));
  }

  redo(): void {
    this.#travel(redo(this.#history, this.#now));
  }

  get #now(): Step {
    return { studio: this.#current, board: session.board };
  }

  #move(before: Step, board: Board, layout: Layout = before.studio.layout): void {
    const whole = this.loss?.whole ?? before;
    const { lostChannels, ...artwork } = moveArtwork(whole.studio, whole.board, board);
    const { light } = before.studio;
    const trims = moveTrims(light.trims, before.board, board);
    const studio = { ...before.studio, ...artwork, layout, light: { ...light, trims } };
    const after = { studio, board };
    // The chain and its rows are facts about hardware, which one Ctrl+Z too many must not change.
    const history = sameCircuit(before.board, board) ? record(this.#history, before) : NO_HISTORY;
    this.#keep({ history, value: after });
    this.#loss = lostChannels > 0 ? { channels: lostChannels, before, after, whole } : null;
  }

  /** Of the earlier board, only its LEDs come back. */
  #travel(travel: Travel<Step> | null): void {
    if (!travel) return;
    const { studio, board } = travel.value;
    if (board.leds === session.board.leds) return this.#keep(travel);
    const value = { studio, board: changeBoard(session.board, { leds: board.leds }) };
    this.#restore({ ...travel, value }).catch((error: unknown) => (session.error = error));
  }

  #restore(travel: Travel<Step>): Promise<void> {
    const { board } = travel.value;
    this.#loss = null;
    this.#followed = { opened: projects.opened, board };
    this.#keep(travel);
    return session.setBoard(board);
  }

  #keep(travel: Travel<Step>): void {
    projects.update({ studio: travel.value.studio });
    this.#edited = travel;
    this.#gesture = { timeMs: 0 };
  }
}

export const studio = new StudioState();
