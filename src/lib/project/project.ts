/** A project: all that the user has told us about one board. Plain JSON; see docs/projects.md. */
import * as v from 'valibot';
import { defaultDrive } from '../chain/settings.ts';
import { parseBoard, plainBoard } from '../board/board.ts';
import { BoardSchema } from '../board/schema.ts';
import { DEFAULT_PART } from '../chips/parts.ts';
import { SinkbenchError } from '../errors.ts';
import { StoredDriveSchema } from '../chain/schema.ts';
import { DiagnosticsSchema, newDiagnostics } from '../diagnostics/reports/schema.ts';
import { newStudio, StudioSchema } from '../studio/schema.ts';

export const MAX_NAME_LENGTH = 80;

export const SECTIONS = {
  board: BoardSchema,
  settings: StoredDriveSchema,
  studio: StudioSchema,
  diagnostics: DiagnosticsSchema,
};

export const ProjectSchema = v.object({
  id: v.string(),
  name: v.pipe(v.string(), v.trim(), v.nonEmpty('it is empty'), v.maxLength(MAX_NAME_LENGTH)),
  ...SECTIONS,
  board: v.pipe(v.unknown(), v.transform(parseBoard)),
});

export type Project = v.InferOutput<typeof ProjectSchema>;

/** `crypto.randomUUID` is missing on a page served over plain HTTP. */
export function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function newProject(name: string = 'My project'): Project {
  const board = plainBoard(DEFAULT_PART, 1);
  return {
    id: newId(),
    name,
    board,
    settings: defaultDrive(board),
    studio: newStudio(),
    diagnostics: newDiagnostics(),
  };
}

/** `Panel`, or `Panel (2)` if that is taken. Throws for a name that cannot be stored. */
export function freeName(wanted: string, taken: readonly string[]): string {
  const name = wanted.replace(/\p{Cc}+/gu, ' ').trim();
  if (name === '' || name.length > MAX_NAME_LENGTH) {
    throw new SinkbenchError('input', `A project's name has 1 to ${MAX_NAME_LENGTH} characters.`);
  }
  const stem = name.replace(/ \(\d{1,3}\)$/, '');
  let free = name;
  for (let number = 2; taken.includes(free); number++) {
    const suffix = ` (${number})`;
    free = stem.slice(0, MAX_NAME_LENGTH - suffix.length) + suffix;
  }
  return free;
}
