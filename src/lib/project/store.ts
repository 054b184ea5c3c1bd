/**
 * Projects in IndexedDB. Each has a head, and one record of JSON text per field of each section, so
 * that a brush stroke writes the picture and not the scenes and reports beside it.
 */
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { messageOf, SinkbenchError } from '../errors.ts';
import { FORMAT, FORMAT_VERSION } from './project-file.ts';

export interface Head {
  name: string;
  version: number;
  /** New at each write. A writer must know the last one, so no tab overwrites what it has not seen. */
  stamp: string;
  savedMs: number;
}

/** JSON text by path, such as `studio.picture`. */
export type FieldTexts = Map<string, string>;

export interface StoredProject {
  head: Head;
  texts: FieldTexts;
}

export interface Change {
  id: string;
  name: string;
  stamp: string;
  /** The stamps that it may replace. Null stands for "not stored yet". */
  replaces: readonly (string | null)[];
  texts: FieldTexts;
  /** `texts` is the whole project: any other field is left from an older format. */
  whole: boolean;
}

/** Nothing is written if another tab has `changed` or `deleted` the project. */
export type WriteOutcome = 'saved' | 'changed' | 'deleted';

interface Schema extends DBSchema {
  heads: { key: string; value: Head };
  fields: { key: [id: string, path: string]; value: string };
}

const STORES = ['heads', 'fields'] as const;
/** An open can wait for ever behind another tab, and the app must start all the same. */
const OPEN_TIMEOUT_MS = 10_000;
const EXPORT_NOW = 'Your work is still in this tab: export it before you close the tab.';

function storageError(error: unknown): SinkbenchError {
  const explain = (message: string, advice: string): SinkbenchError =>
    new SinkbenchError('storage', message, [EXPORT_NOW, advice], error);
  switch ((error as Error | null)?.name) {
    case 'QuotaExceededError':
      return explain(
        "The disk, or the browser's share of it, is full.",
        'Free some space, or delete a project that you no longer need, and try again.',
      );
    case 'VersionError':
      return explain(
        "A newer Sinkbench has taken over this browser's projects.",
        'Then reload the page to update.',
      );
    default:
      return explain(
        `The browser's storage is not available: ${messageOf(error).replace(/\.?$/, '.')}`,
        'Allow this site to store data, leave private browsing, and check that the disk has space.',
      );
  }
}

/** An array sorts after every string. */
function fieldsOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}

/** A damaged head must not hide its project, or the others, from the list. */
function mended(head: Partial<Head> | null): Head {
  return {
    name: typeof head?.name === 'string' ? head.name : 'Unnamed project',
    version: Number(head?.version),
    stamp: String(head?.stamp),
    savedMs: Number(head?.savedMs) || 0,
  };
}

/** A stored project as a project file. It reads nothing, so it works on a damaged or newer one too. */
export function fileTextOf({ head, texts }: StoredProject): string {
  const sections = new Map<string, string[]>();
  for (const [path, text] of texts) {
    const [section, field] = path.split('.');
    const members = sections.get(section) ?? [];
    sections.set(section, [...members, `    ${JSON.stringify(field)}: ${text}`]);
  }
  const members = [
    `  "format": "${FORMAT}"`,
    `  "version": ${JSON.stringify(head.version)}`,
    `  "name": ${JSON.stringify(head.name)}`,
    ...[...sections].map(
      ([name, lines]) => `  ${JSON.stringify(name)}: {\n${lines.join(',\n')}\n  }`,
    ),
  ];
  return `{\n${members.join(',\n')}\n}\n`;
}

/** Every method throws a `storage` error on failure, and connects afresh the next time. */
export class ProjectStore {
  #database: Promise<IDBPDatabase<Schema>> | null = null;

  /** The latest saved first. */
  list(): Promise<(Head & { id: string })[]> {
    return this.#use(async (database) => {
      const { store } = database.transaction('heads');
      const [ids, heads] = await Promise.all([store.getAllKeys(), store.getAll()]);
      return ids
        .map((id, index) => ({ ...mended(heads[index]), id }))
        .sort((a, b) => b.savedMs - a.savedMs);
    });
  }

  read(id: string): Promise<StoredProject | null> {
    return this.#use(async (database) => {
      const transaction = database.transaction(STORES);
      const fields = transaction.objectStore('fields');
      const [head, keys, texts] = await Promise.all([
        transaction.objectStore('heads').get(id),
        fields.getAllKeys(fieldsOf(id)),
        fields.getAll(fieldsOf(id)),
        transaction.done,
      ]);
      if (head === undefined) return null;
      const entries = keys.map(([, path], index) => [String(path), texts[index]] as const);
      return { head: mended(head), texts: new Map(entries) };
    });
  }

  /** One transaction: a crash or a full disk leaves the last save whole. */
  write({ id, name, stamp, replaces, texts, whole }: Change): Promise<WriteOutcome> {
    return this.#use(async (database) => {
      const transaction = database.transaction(STORES, 'readwrite', { durability: 'strict' });
      const heads = transaction.objectStore('heads');
      const fields = transaction.objectStore('fields');
      const put = async (): Promise<WriteOutcome> => {
        const head = await heads.get(id);
        const found = head === undefined ? null : mended(head).stamp;
        if (!replaces.includes(found)) return found === null ? 'deleted' : 'changed';
        if (whole) await fields.delete(fieldsOf(id));
        await Promise.all([...texts].map(async ([path, text]) => fields.put(text, [id, path])));
        await heads.put({ name, version: FORMAT_VERSION, stamp, savedMs: Date.now() }, id);
        return 'saved';
      };
      const attempt = put().catch((error: unknown) => {
        // A request that throws, rather than fails, would leave the ones before it to commit.
        if (transaction.error) throw transaction.error;
        try {
          transaction.abort();
        } catch {
          // It has ended by itself.
        }
        throw error;
      });
      const [outcome] = await Promise.all([attempt, transaction.done]);
      return outcome;
    });
  }

  remove(id: string): Promise<void> {
    return this.#use(async (database) => {
      const transaction = database.transaction(STORES, 'readwrite');
      await Promise.all([
        transaction.objectStore('heads').delete(id),
        transaction.objectStore('fields').delete(fieldsOf(id)),
        transaction.done,
      ]);
    });
  }

  async #use<T>(work: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
    try {
      return await work(await (this.#database ??= this.#connect()));
    } catch (error) {
      this.#disconnect();
      throw storageError(error);
    }
  }

  #connect(): Promise<IDBPDatabase<Schema>> {
    return new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error('it did not answer')), OPEN_TIMEOUT_MS);
      openDB<Schema>('sinkbench', 1, {
        upgrade(database) {
          for (const name of STORES) database.createObjectStore(name);
        },
        blocking: () => this.#disconnect(),
        terminated: () => this.#disconnect(),
      }).then(resolve, reject);
    });
  }

  #disconnect(): void {
    this.#database?.then((database) => database.close()).catch(() => {});
    this.#database = null;
  }
}
