/** A project in memory, and what of it the store has yet to get. */
import * as v from 'valibot';
import { SinkbenchError } from '../errors.ts';
import { describeIssue } from '../files/issues.ts';
import { FORMAT_VERSION, parseProject } from './project-file.ts';
import { newId, SECTIONS, type Project } from './project.ts';
import {
  fileTextOf,
  type FieldTexts,
  type ProjectStore,
  type StoredProject,
  type WriteOutcome,
} from './store.ts';

const FIELDS = Object.entries(SECTIONS).flatMap(([section, { entries }]) =>
  Object.entries<v.GenericSchema>(entries).map(([field, schema]) => ({
    path: `${section}.${field}`,
    schema,
    valueIn: (project: Project): unknown =>
      Reflect.get(project[section as keyof typeof SECTIONS], field),
  })),
);

/** What would not load again must not replace what does. */
function checkedText(path: string, schema: v.GenericSchema, value: unknown): string {
  const text = JSON.stringify(value) ?? 'null';
  const { issues } = v.safeParse(schema, JSON.parse(text), { abortEarly: true });
  if (!issues) return text;
  throw new SinkbenchError('storage', 'The project holds a value that it could not load again.', [
    describeIssue(issues[0], path),
    'Undo your last change. The last good save is untouched.',
  ]);
}

export class Draft {
  project: Project;
  /** False for a project as it was loaded or made: closing the tab would lose nothing of the user's. */
  edited = false;
  #saved: Project | null = null;
  /** Empty while the store holds nothing of it in the current format. */
  #savedTexts: FieldTexts = new Map();
  #replaces: readonly (string | null)[];
  #nextStamp = newId();

  constructor(project: Project, replaces: readonly (string | null)[] = [null]) {
    this.project = project;
    this.#replaces = replaces;
  }

  /** Throws if the record is damaged or newer. It writes nothing until something changes. */
  static fromStored(id: string, stored: StoredProject): Draft {
    const draft = new Draft(parseProject(fileTextOf(stored), id), [stored.head.stamp]);
    draft.#saved = draft.project;
    if (stored.head.version === FORMAT_VERSION) draft.#savedTexts = stored.texts;
    return draft;
  }

  get unsaved(): boolean {
    return this.project !== this.#saved;
  }

  get neverStored(): boolean {
    return this.#replaces.every((stamp) => stamp === null);
  }

  /** Each stamp that the store may hold by this draft's own doing, with a write under way. */
  get ownStamps(): (string | null)[] {
    return [...this.#replaces, this.#nextStamp];
  }

  /** Goes on as a new project, and leaves the stored one to whoever changed it. */
  fork(name: string): void {
    this.project = { ...this.project, id: newId(), name };
    this.#saved = null;
    this.#savedTexts = new Map();
    this.#replaces = [null];
  }

  /** One call at a time. `project` may change meanwhile, and is then still unsaved. */
  async save(store: Pick<ProjectStore, 'write'>): Promise<WriteOutcome | 'unchanged'> {
    const { project } = this;
    const texts = this.#changedTexts(project);
    if (texts.size === 0 && project.name === this.#saved?.name) {
      this.#saved = project;
      return 'unchanged';
    }
    const outcome = await store.write({
      id: project.id,
      name: project.name,
      stamp: this.#nextStamp,
      replaces: this.#replaces,
      texts,
      whole: this.#savedTexts.size === 0,
    });
    if (outcome !== 'saved') return outcome;
    this.#saved = project;
    this.#savedTexts = new Map([...this.#savedTexts, ...texts]);
    this.#replaces = [this.#nextStamp];
    this.#nextStamp = newId();
    return outcome;
  }

  #changedTexts(project: Project): FieldTexts {
    const changed: FieldTexts = new Map();
    for (const { path, schema, valueIn } of FIELDS) {
      const savedText = this.#savedTexts.get(path);
      if (savedText && this.#saved && valueIn(project) === valueIn(this.#saved)) continue;
      const text = checkedText(path, schema, valueIn(project));
      if (text !== savedText) changed.set(path, text);
    }
    return changed;
  }
}
