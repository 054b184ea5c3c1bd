import { Action } from '../kit/action.svelte.ts';

/** One kind of file that the page takes, by its card's button or by a drop, and how that went. */
export class FileImport {
  /** Whether its card is unfolded. A drop unfolds it, to show the outcome. */
  open: boolean = $state(false);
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

  /** For the card's other work, such as an export, whose outcome shows in the same place. */
  run(work: () => Promise<string>): Promise<boolean> {
    this.open = true;
    this.outcome = '';
    return this.action.run(async () => (this.outcome = await work()));
  }
}
