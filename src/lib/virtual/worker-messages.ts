import { messageOf, SinkbenchError, type ErrorKind } from '../errors.ts';
import type { ModelSnapshot } from './models/types.ts';
import type { AnyBenchOptions, BenchPort, VirtualBench } from './types.ts';

/** The bench's methods whose arguments and results cross between threads as they are. */
export type PlainMethods = Omit<VirtualBench, 'open' | 'watch'>;

/** What the worker offers. An open port is known by a number that the page chooses. */
export interface WorkerCalls extends PlainMethods {
  start(options: AnyBenchOptions & { firmware: Uint8Array }): Promise<void>;
  /** Gives the transport's `slowdown`. */
  openPort(id: number, port?: BenchPort): Promise<number | undefined>;
  listen(id: number): Promise<void>;
  write(id: number, bytes: Uint8Array): Promise<void>;
  closePort(id: number): Promise<void>;
  /** Turning it on, even again, sends the present picture. */
  setWatching(watching: boolean): Promise<void>;
}

export interface Call {
  call: number;
  method: keyof WorkerCalls;
  args: unknown[];
}

/** Cloning an error would drop its kind and hints. */
export interface PlainError {
  kind: ErrorKind;
  message: string;
  hints: readonly string[];
}

export type WorkerMessage =
  | { type: 'result'; call: number; value: unknown }
  | { type: 'error'; call: number; error: PlainError }
  | { type: 'data'; id: number; bytes: Uint8Array }
  | { type: 'lost'; id: number; error: PlainError }
  | { type: 'snapshot'; snapshot: ModelSnapshot };

export function plainError(error: unknown): PlainError {
  if (!(error instanceof SinkbenchError))
    return { kind: 'input', message: messageOf(error), hints: [] };
  return { kind: error.kind, message: error.message, hints: error.hints };
}

export function revivedError({ kind, message, hints }: PlainError): SinkbenchError {
  return new SinkbenchError(kind, message, hints);
}
