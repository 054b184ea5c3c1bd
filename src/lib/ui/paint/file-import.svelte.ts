import { Action } from '../kit/action.svelte.ts';

/** One kind of file that the page takes, by its button or by a drop, and how that went. */
export class FileImport {
  outcome: string = $state('');
  readonly action: Action = new Action();
  readonly #read: (file: File) => Promise<string>;

  /** `read` uses the file, and says in a sentence what came of it. */
  constructor(read: (file: File) => Promise<string>) {
    this.#read = read;
  }

  take(file: File): Promise<boolean> {
    return this.run(() => this.#read(file));
  }

  /** For other work, such as an export, whose outcome shows in the same place. */
  run(work: () => Promise<string>): Promise<boolean> {
    this.outcome = '';
    return this.action.run(async () => (this.outcome = await work()));
  }
}
