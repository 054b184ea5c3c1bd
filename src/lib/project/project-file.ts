/** The project file, and the one gate by which a project comes in, from a file or from storage. */
import * as v from 'valibot';
import { SinkbenchError } from '../errors.ts';
import { ProjectSchema, type Project } from './project.ts';
import { checkFileKind, identifyFile } from '../files/identify.ts';
import { describeIssue } from '../files/issues.ts';
import { readJson, writeJson } from '../files/json.ts';
import { checkFileSize, decodeText } from '../files/text.ts';
import { checkSceneSize } from '../studio/scene-limit.ts';
import { migrateVersion1, Version1Schema } from './version-1.ts';

type Fields = Record<string, unknown>;

/**
 * Entry n - 1 turns version n into version n + 1. Any change to a section's schema needs one, and a
 * new fixture in tests/project/fixtures.
 */
const MIGRATIONS: readonly ((older: Fields) => Fields)[] = [
  (older) => migrateVersion1(checked(Version1Schema, older)),
];

export const FORMAT = 'sinkbench-project';
export const FORMAT_VERSION = MIGRATIONS.length + 1;

const MAX_BYTES = 100e6;

export function checkProjectFileSize(sizeBytes: number): void {
  checkFileSize(sizeBytes, MAX_BYTES, 'A project file');
}

function damaged(faults: string[]): SinkbenchError {
  return new SinkbenchError('input', 'The project is damaged.', faults);
}

function checked<T>(schema: v.GenericSchema<unknown, T>, fields: Fields): T {
  const { success, output, issues } = v.safeParse(schema, fields, { abortEarly: true });
  if (!success) throw damaged([describeIssue(issues[0])]);
  return output;
}

function parseJson(text: string): Fields {
  const mayBeOne = text.includes(FORMAT) || text.trim() === '';
  const data = mayBeOne ? (readJson(text, 'The project file') as Fields | null) : null;
  if (data?.format === FORMAT) return data;
  throw new SinkbenchError('input', 'This is not a Sinkbench project file.', [
    'Choose a file that Export made: its name ends in .sinkbench.json.',
    'Board files and layouts are opened on the Board page, and level files on Paint.',
  ]);
}

function migrate(fields: Fields): Fields {
  const { version } = fields;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw damaged(['version is missing, or is not a whole number from 1.']);
  }
  if (version > FORMAT_VERSION) {
    throw new SinkbenchError(
      'input',
      `The project is from a newer Sinkbench: its format is version ${version}, and this app reads up to ${FORMAT_VERSION}.`,
      ['Update Sinkbench, and then open it again.'],
    );
  }
  return MIGRATIONS.slice(version - 1).reduce((older, step) => step(older), fields);
}

/**
 * A file holds no id: its reader gives one, so that an import can never replace a project. Settings
 * that are unsafe on its board are kept, and the chain stays dark until they are safe.
 */
export function parseProject(text: string, id: string): Project {
  return checked(ProjectSchema, { ...migrate(parseJson(text)), id });
}

export function readProjectFile(bytes: Uint8Array, id: string): Project {
  checkProjectFileSize(bytes.length);
  const kind = identifyFile(bytes);
  // An editor that sorts the fields puts `format` far behind the board.
  if (kind !== 'board') checkFileKind(bytes, 'project', 'a project');
  const fields = migrate(parseJson(decodeText(bytes)));
  // Only an import is held to it: what is stored already must still open.
  checkSceneSize((fields.studio as Fields | null)?.scenes, 'Delete a scene, and export it again.');
  return checked(ProjectSchema, { ...fields, id });
}

export function writeProjectFile(project: Project): string {
  const file = { format: FORMAT, version: FORMAT_VERSION, ...project, id: undefined };
  return writeJson(file);
}
