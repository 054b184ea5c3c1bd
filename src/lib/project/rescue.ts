/**
 * A closing tab cannot wait for IndexedDB. It leaves what is unsaved in localStorage, which is
 * synchronous, and the next start saves it.
 */
import { Draft } from './draft.ts';
import { parseProject, writeProjectFile } from './project-file.ts';
import { newId } from './project.ts';

const PREFIX = 'sinkbench.unsaved.';
/** By draft, not by project: two tabs may each leave their own version of one. */
const keys = new WeakMap<Draft, string>();

/** False if there is no room for it. */
export function leaveRescue(draft: Draft): boolean {
  const key = keys.get(draft) ?? PREFIX + newId();
  keys.set(draft, key);
  try {
    const { project, ownStamps } = draft;
    const file = writeProjectFile(project);
    localStorage.setItem(key, JSON.stringify({ id: project.id, ownStamps, file }));
    return true;
  } catch {
    return false;
  }
}

export function dropRescue(draft: Draft): void {
  const key = keys.get(draft);
  try {
    if (key) localStorage.removeItem(key);
  } catch {
    // Without localStorage, none was left.
  }
}

function rescue(key: string): Draft[] {
  try {
    const { id, ownStamps, file } = JSON.parse(localStorage.getItem(key) ?? '');
    const draft = new Draft(parseProject(file, String(id)), [...ownStamps]);
    draft.edited = true;
    keys.set(draft, key);
    return [draft];
  } catch {
    // It stays where it is: a newer Sinkbench may have left it.
    return [];
  }
}

/** Each stays in localStorage until `dropRescue`. */
export function rescuedDrafts(): Draft[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .flatMap(rescue);
  } catch {
    return [];
  }
}
