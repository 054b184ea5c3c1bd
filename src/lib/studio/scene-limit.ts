/** How much a project's scenes may hold. */
import { SinkbenchError } from '../errors.ts';
import { MAX_SCENES } from './schema.ts';

/** All the levels of all scenes, as stored. It keeps a save quick and a project file importable. */
export const MAX_SCENE_CHARACTERS = 16_000_000;

/** The parts of scenes that hold levels, in a file that has not been checked yet. */
type Unchecked = { content?: Unchecked; frames?: unknown; levels?: unknown } | null;

function listOf(value: unknown): Unchecked[] {
  return Array.isArray(value) ? value : [];
}

export function storedCharacters(scenes: unknown): number {
  const lengthOf = (holder?: Unchecked): number =>
    typeof holder?.levels === 'string' ? holder.levels.length : 0;
  let total = 0;
  for (const scene of listOf(scenes)) {
    total += lengthOf(scene?.content);
    for (const frame of listOf(scene?.content?.frames)) total += lengthOf(frame);
  }
  return total;
}

/** It reads no level, so it can come before a file's schema. */
export function checkSceneSize(scenes: unknown, hint: string): void {
  const characters = storedCharacters(scenes);
  if (characters <= MAX_SCENE_CHARACTERS) return;
  throw new SinkbenchError(
    'input',
    `The scenes of a project can take up to ${MAX_SCENE_CHARACTERS / 1e6} MB, and these would take ${Math.ceil(characters / 1e5) / 10} MB.`,
    [hint],
  );
}

export function checkRoom(scenes: readonly object[]): void {
  const hint = 'Delete a scene, or start another project.';
  if (scenes.length > MAX_SCENES) {
    throw new SinkbenchError('input', `A project holds up to ${MAX_SCENES} scenes.`, [hint]);
  }
  checkSceneSize(scenes, hint);
}
