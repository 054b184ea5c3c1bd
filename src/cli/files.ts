/** The files that the user names, with errors that say what is wrong with them. */
import { accessSync, constants, createReadStream, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf, SinkbenchError } from '../lib/errors.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

function fileError(verb: 'read' | 'write', path: string, cause: unknown): SinkbenchError {
  if (cause instanceof SinkbenchError) return cause;
  const reason = REASONS[(cause as NodeJS.ErrnoException).code ?? ''] ?? messageOf(cause);
  return new SinkbenchError('input', `Cannot ${verb} ${path}: ${reason}.`, [], cause);
}

export async function readBytes(
  path: string,
  checkSize: (sizeBytes: number) => void,
): Promise<Uint8Array> {
  try {
    checkSize(statSync(path).size);
    // A pipe has no size until it has been read.
    const chunks: Buffer[] = [];
    let sizeBytes = 0;
    for await (const chunk of createReadStream(path)) {
      checkSize((sizeBytes += chunk.length));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (cause) {
    throw fileError('read', path, cause);
  }
}

/** Checks, without touching it, that a file can be written and is none of `inputs`. */
export function checkWritable(path: string, inputs: string[]): void {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory() || /[/\\]$/.test(path)) throw new Error(REASONS.EISDIR);
    accessSync(stats ? path : `${dirname(path)}/.`, constants.W_OK);
    for (const input of stats ? inputs : []) {
      const other = statSync(input, { throwIfNoEntry: false });
      if (other?.ino === stats?.ino && other?.dev === stats?.dev) {
        throw new Error('the command also reads from it');
      }
    }
  } catch (cause) {
    throw fileError('write', path, cause);
  }
}

export function writeText(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (cause) {
    throw fileError('write', path, cause);
  }
}
