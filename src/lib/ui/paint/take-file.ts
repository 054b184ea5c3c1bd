/** Sends a dropped file to its reader, by its content. */
import { HEAD_BYTES, identifyFile, type FileKind } from '$lib/files/identify.ts';
import { layoutImport } from '../layout/layout-import.svelte.ts';
import { images } from './images.svelte.ts';
import { levelImport } from './level-files.ts';
import { side } from './side-tab.svelte.ts';

const LAYOUTS: readonly FileKind[] = [
  'ledmap',
  'gaps',
  'pixelblaze',
  'xmodel',
  'json',
  'xlights',
  'map-function',
];
const VAGUE: readonly FileKind[] = ['text', 'empty', 'binary'];

export async function takeFile(file: File): Promise<void> {
  // A folder cannot be read. Its reader says so.
  const head = await file
    .slice(0, HEAD_BYTES)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  const kind = identifyFile(new Uint8Array(head));
  const named = (pattern: RegExp): boolean => VAGUE.includes(kind) && pattern.test(file.name);
  const isLayout = LAYOUTS.includes(kind) || named(/\.(json|xmodel)$/i);
  const isTable = kind === 'table' || named(/\.(csv|tsv|txt)$/i);
  side.tab = isLayout ? 'Layout' : 'Files';
  await (isLayout ? layoutImport : isTable ? levelImport : images.import).take(file);
}
