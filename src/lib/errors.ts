export type ErrorKind =
  /** A value or a file from the user is not usable. Nothing was sent. */
  | 'input'
  /** A safety rule refused the request. Nothing was sent. */
  | 'unsafe'
  /** The port would not open. */
  | 'open'
  /** Something is on the port, but it is not a Sinkbench bridge. */
  | 'not-a-bridge'
  /** The link closed, or the device went away. */
  | 'disconnected'
  /** The bridge did not answer in time. */
  | 'timeout'
  /** The bridge answered with an error. */
  | 'refused'
  /** The chain's answer cannot be trusted, or differs from what the user said. */
  | 'chain'
  /** The user cancelled, or a blackout overtook the request. */
  | 'cancelled'
  /** The browser's storage failed. */
  | 'storage';

/** Every failure that a user can meet: what happened, and what to try, likeliest first. */
export class SinkbenchError extends Error {
  override readonly name: string = 'SinkbenchError';
  readonly kind: ErrorKind;
  readonly hints: readonly string[];

  constructor(kind: ErrorKind, message: string, hints: readonly string[] = [], cause?: unknown) {
    super(message, { cause });
    this.kind = kind;
    this.hints = hints;
  }
}

export function isErrorOfKind(error: unknown, ...kinds: ErrorKind[]): error is SinkbenchError {
  return error instanceof SinkbenchError && kinds.includes(error.kind);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
