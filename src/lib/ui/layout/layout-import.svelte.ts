/** A layout file onto the board, with what the user has to add where it holds no size. */
import type { Grid } from '$lib/board/layouts/layout.ts';
import { checkLayoutFileSize, readLayout } from '$lib/board/layouts/read-layout.ts';
import { SizeNeededError } from '$lib/board/layouts/wled.ts';
import { HEAD_BYTES, identifyFile, wrongFileError } from '$lib/files/identify.ts';
import { FileImport } from '../paint/file-import.svelte.ts';
import { form } from './layout-form.svelte.ts';

export interface Question {
  fileName: string;
  bytes: Uint8Array;
  likelyWidths: number[];
  /** A gap file has no order of its own. */
  needsWiring: boolean;
}

class LayoutImport extends FileImport {
  question: Question | null = $state.raw(null);

  constructor() {
    super(async (file) => {
      layoutImport.question = null;
      const head = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
      const kind = identifyFile(head);
      // Or a large photograph would be told only that it is large.
      if (kind === 'image' || kind === 'video') throw wrongFileError(kind, 'a layout', file.name);
      checkLayoutFileSize(file.size);
      return layoutImport.#read(file.name, new Uint8Array(await file.arrayBuffer()));
    });
  }

  /** With no width, a ledmap is one row. */
  answer(given: Partial<Grid>): Promise<boolean> {
    const { fileName, bytes } = this.question!;
    return this.run(() => this.#read(fileName, bytes, given));
  }

  async #read(fileName: string, bytes: Uint8Array, given?: Partial<Grid>): Promise<string> {
    let file;
    try {
      file = readLayout(bytes, fileName, given);
    } catch (error) {
      if (given || !(error instanceof SizeNeededError)) throw error;
      this.question = { fileName, bytes, likelyWidths: error.likelyWidths, needsWiring: true };
      return '';
    }
    const { format, map, notes, likelyWidths } = file;
    if (likelyWidths && !given) {
      this.question = { fileName, bytes, likelyWidths, needsWiring: false };
      return '';
    }
    await form.useMap(map);
    this.question = null;
    return [`Imported ${fileName} (${format}).`, ...notes].join(' ');
  }
}

export const layoutImport = new LayoutImport();
