/** The project file, and the one gate by which a project comes in, from a file or from storage. */
import * as v from 'valibot';
import { checkSettings } from '../chain/settings.ts';
import { SinkbenchError } from '../errors.ts';
import { ProjectSchema, type Project } from './project.ts';
import { checkFileSize, decodeText, jsonFault } from '../files/text.ts';

type Fields = Record<string, unknown>;

/**
 * Entry n - 1 turns version n into version n + 1. Any change to a section's schema needs one, and a
 * new fixture in tests/project/fixtures.
 */
const MIGRATIONS: readonly ((older: Fields) => Fields)[] = [];

export const FORMAT = 'sinkbench-project';
export const FORMAT_VERSION = MIGRATIONS.length + 1;

const MAX_BYTES = 100e6;
const MAX_LISTED_FAULTS = 5;

export function checkProjectFileSize(sizeBytes: number): void {
  checkFileSize(sizeBytes, MAX_BYTES, 'A project file');
}

function damaged(faults: string[]): SinkbenchError {
  return new SinkbenchError('input', 'The project is damaged.', faults);
}

/** Where and what, in a line. The issue's own message may quote a value of any length. */
export function describeIssue(issue: v.BaseIssue<unknown>, ...within: string[]): string {
  const path = [...within, ...(issue.path ?? []).map(({ key }) => key)].join('.');
  const fault =
    issue.input === undefined
      ? ' is missing'
      : `: ${issue.message.replace(/^Invalid \w+: E/, 'e')}`;
  const line = path + fault;
  return line.length > 200 ? `${line.slice(0, 200)}…` : `${line}.`;
}

function parseJson(text: string): Fields {
  if (text.trim() === '') throw new SinkbenchError('input', 'This file is empty.');
  try {
    const data = JSON.parse(text);
    if (data?.format === FORMAT) return data;
  } catch (error) {
    if (text.includes(FORMAT))
      throw damaged([`It is cut short or mistyped: ${jsonFault(text, error)}.`]);
  }
  throw new SinkbenchError('input', 'This is not a Sinkbench project file.', [
    'Choose a file that Export made: its name ends in .sinkbench.json.',
    'Level files and ledmaps are imported on the Paint page.',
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

/** A file holds no id: its reader gives one, so that an import can never replace a project. */
export function parseProject(text: string, id: string): Project {
  const fields = { ...migrate(parseJson(text)), id };
  const { success, output, issues } = v.safeParse(ProjectSchema, fields, { abortPipeEarly: true });
  if (!success) {
    throw damaged(issues.slice(0, MAX_LISTED_FAULTS).map((issue) => describeIssue(issue)));
  }
  try {
    checkSettings(output.chain);
  } catch (error) {
    if (!(error instanceof SinkbenchError)) throw error;
    throw new SinkbenchError(error.kind, `Its chain settings are refused. ${error.message}`, [
      'Correct the "chain" section of the file in a text editor, and import it again.',
    ]);
  }
  return output;
}

export function readProjectFile(bytes: Uint8Array, id: string): Project {
  checkProjectFileSize(bytes.length);
  return parseProject(decodeText(bytes), id);
}

export function writeProjectFile(project: Project): string {
  const file = { format: FORMAT, version: FORMAT_VERSION, ...project, id: undefined };
  return `${JSON.stringify(file, null, 2)}\n`;
}
