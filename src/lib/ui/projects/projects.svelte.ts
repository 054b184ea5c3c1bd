import type { Board } from '$lib/board/types.ts';
import { isErrorOfKind, messageOf, SinkbenchError } from '$lib/errors.ts';
import { Draft } from '$lib/project/draft.ts';
import {
  checkProjectFileSize,
  readProjectFile,
  writeProjectFile,
} from '$lib/project/project-file.ts';
import { freeName, newId, newProject, type Project } from '$lib/project/project.ts';
import { rescuedDrafts } from '$lib/project/rescue.ts';
import { fileTextOf, ProjectStore, type StoredProject } from '$lib/project/store.ts';
import { Autosave } from './autosave.svelte.ts';
import { lastOpenedId, rememberOpened } from './last-opened.ts';

export interface ProjectEntry {
  id: string;
  name: string;
  /** Null if only this tab has it. */
  savedMs: number | null;
}

export type ProjectNotice =
  /** Another tab has saved or deleted the open project. */
  | { kind: 'changed' | 'deleted' }
  /** This tab's changes met another's, and went into a copy. */
  | { kind: 'forked'; name: string; copyName: string }
  /** Another board has been opened in a project of its own, in place of this one. */
  | { kind: 'left'; id: string; name: string }
  /** Storage failed at the start, and works now. */
  | { kind: 'late' }
  | { kind: 'unreadable'; error: unknown };

class Projects {
  #draft = new Draft(newProject());
  /** Replaced whole on each change: never mutate it. */
  current: Project = $state.raw(this.#draft.project);
  /** Rises whenever `current` is replaced by anything but an edit. */
  opened = $state(0);
  /** By name. */
  list: ProjectEntry[] = $state.raw([]);
  notice: ProjectNotice | null = $state.raw(null);
  /** Whether the browser has promised not to clear the projects when it runs short of space. */
  persistent = $state(false);
  readonly autosave = new Autosave((draft) => this.#save(draft));

  #store = new ProjectStore();
  #stored: ProjectEntry[] = [];
  #tabs: BroadcastChannel | undefined;
  #loading: Promise<void> | undefined;
  #askedToPersist = false;

  /** Never rejects: at worst there is a new project, in memory, and a message that says why. */
  load(): Promise<void> {
    return (this.#loading ??= this.#start());
  }

  /** Saves soon after. Keep the identity of each field that did not change: it is not written. */
  update(changes: Partial<Omit<Project, 'id' | 'name'>>): void {
    this.#edit(changes);
  }

  async rename(name: string): Promise<void> {
    const others = this.list.filter(({ id }) => id !== this.current.id);
    this.#edit({ name: this.#freeName(name, others) });
    await this.#settle();
  }

  create(name: string, start?: Pick<Project, 'board' | 'settings'>): Promise<void> {
    return this.#add({ ...newProject(name), ...start });
  }

  duplicate(): Promise<void> {
    return this.#add({ ...this.current, id: newId() });
  }

  async importFile(file: File): Promise<void> {
    checkProjectFileSize(file.size);
    await this.#add(readProjectFile(new Uint8Array(await file.arrayBuffer()), newId()));
  }

  /** A project that is not open goes out just as it is stored, readable or not. */
  async fileText(id: string): Promise<string> {
    const draft = this.#inMemory(id);
    return draft ? writeProjectFile(draft.project) : fileTextOf(await this.#read(id));
  }

  async boardOf(id: string): Promise<Board> {
    return (await this.#draftOf(id)).project.board;
  }

  /** With the open project's id, it takes up what another tab has saved. */
  async open(id: string): Promise<void> {
    await this.autosave.flush();
    this.#show(await this.#draftOf(id));
    await this.refresh();
  }

  async remove(id: string): Promise<void> {
    await this.autosave.discard(id, async () => {
      if (!this.#inMemory(id)?.neverStored) await this.#store.remove(id);
    });
    this.#stored = this.#stored.filter((entry) => entry.id !== id);
    this.#tabs?.postMessage({ id, kind: 'deleted' });
    if (id === this.current.id) await this.#openAny(null);
    await this.#settle();
  }

  /** Reads the list again. If storage fails, the next save says so. */
  async refresh(): Promise<void> {
    this.#stored = await this.#store.list().catch(() => this.#stored);
    const inMemory = [this.#draft, ...this.autosave.drafts].map(({ project: { id, name } }) => {
      const savedMs = this.#stored.find((entry) => entry.id === id)?.savedMs ?? null;
      return { id, name, savedMs };
    });
    this.list = [...inMemory, ...this.#stored]
      .filter(({ id }, index, all) => all.findIndex((entry) => entry.id === id) === index)
      .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  }

  async #start(): Promise<void> {
    this.autosave.guardPage();
    this.#tabs = new BroadcastChannel('sinkbench.projects');
    this.#tabs.onmessage = ({ data: { id, kind } }) => {
      if (id === this.current.id) this.notice = { kind };
      void this.refresh();
    };
    navigator.storage?.persisted?.().then(
      (persistent) => (this.persistent = persistent),
      () => {},
    );
    const stored = await this.#store.list().catch(() => null);
    this.#stored = stored ?? [];
    for (const draft of rescuedDrafts()) this.autosave.add(draft);
    await this.#openAny(lastOpenedId());
    // Not awaited: storage that hangs has kept the page blank once already.
    void this.#settle().then(() => {
      if (!stored && !this.autosave.error) this.notice = { kind: 'late' };
    });
  }

  /** The preferred project, or the latest that can be read, or a new one. */
  async #openAny(preferredId: string | null): Promise<void> {
    const ids = [...this.autosave.drafts.map(({ project }) => project), ...this.#stored]
      .map(({ id }) => id)
      .sort((a, b) => Number(b === preferredId) - Number(a === preferredId));
    let draft: Draft | null = null;
    let error: unknown = null;
    for (const id of ids) {
      draft ??= await this.#draftOf(id).catch((cause: unknown) => ((error ??= cause), null));
    }
    const fresh = newProject();
    this.#show(draft ?? new Draft({ ...fresh, name: this.#freeName(fresh.name, this.#stored) }));
    if (error) this.notice = { kind: 'unreadable', error };
  }

  async #draftOf(id: string): Promise<Draft> {
    const unsaved = this.autosave.drafts.find(({ project }) => project.id === id);
    if (unsaved) return unsaved;
    const stored = await this.#read(id);
    try {
      return Draft.fromStored(id, stored);
    } catch (error) {
      throw new SinkbenchError(
        'storage',
        `“${stored.head.name}” cannot be opened. ${messageOf(error)}`,
        [
          ...(isErrorOfKind(error, 'input', 'unsafe') ? error.hints : []),
          'It is kept as it is, and you can export it from the list of projects.',
        ],
      );
    }
  }

  async #read(id: string): Promise<StoredProject> {
    const stored = await this.#store.read(id);
    if (stored) return stored;
    throw new SinkbenchError('storage', 'That project has been deleted, in another tab perhaps.');
  }

  #inMemory(id: string): Draft | undefined {
    return [this.#draft, ...this.autosave.drafts].find(({ project }) => project.id === id);
  }

  #freeName(name: string, others: readonly ProjectEntry[] = this.list): string {
    const taken = others.map((entry) => entry.name);
    return freeName(name, taken);
  }

  async #add(project: Project): Promise<void> {
    this.#show(new Draft({ ...project, name: this.#freeName(project.name) }));
    this.#edit({});
    await this.#settle();
  }

  #show(draft: Draft): void {
    this.#draft = draft;
    this.current = draft.project;
    this.opened++;
    if (this.notice?.kind !== 'forked') this.notice = null;
    rememberOpened(draft.project.id);
    if (draft.unsaved) this.autosave.add(draft);
  }

  #edit(changes: Partial<Project>): void {
    const draft = this.#draft;
    this.current = draft.project = { ...draft.project, ...changes };
    draft.edited = true;
    this.autosave.add(draft);
    // Not at start-up: some browsers ask the user, who then has nothing to keep.
    if (this.#askedToPersist) return;
    this.#askedToPersist = true;
    navigator.storage?.persist?.().then(
      (persistent) => (this.persistent = persistent),
      () => {},
    );
  }

  async #settle(): Promise<void> {
    await this.autosave.flush();
    await this.refresh();
  }

  async #save(draft: Draft): Promise<void> {
    const { id, name } = draft.project;
    const outcome = await draft.save(this.#store);
    if (outcome === 'saved') this.#tabs?.postMessage({ id, kind: 'changed' });
    if (outcome === 'saved' || outcome === 'unchanged') return;
    const copyName = this.#freeName(name, await this.#store.list());
    draft.fork(copyName);
    if (draft === this.#draft) {
      this.current = draft.project;
      rememberOpened(draft.project.id);
      this.notice = null;
    }
    if (outcome === 'changed') this.notice = { kind: 'forked', name, copyName };
    await this.#save(draft);
    await this.refresh();
  }
}

export const projects = new Projects();
