/** One request, sent until it is answered. */
import { SinkbenchError } from '../errors.ts';
import type { KeptProgram } from './kept-program.ts';
import type { Link } from './link.ts';
import { errorOfReply, REQUEST, STATUS } from './messages.ts';

const MAX_ATTEMPTS = 12;
const OTHER_READER_HINT =
  'Close any other program that uses the port: a serial monitor, a terminal or ModemManager.';

export interface ExchangeOptions {
  /** How long the bridge will be playing before it can answer. */
  playMs?: number;
  stillWanted?: () => boolean;
  /** For a request that carries a program, and so takes the place of the one that is kept. */
  kept?: KeptProgram;
}

export async function exchange(
  link: Link,
  type: number,
  body: Uint8Array,
  { playMs = 0, stillWanted = () => true, kept }: ExchangeOptions = {},
): Promise<Uint8Array> {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    if (type !== REQUEST.play) kept?.forget();
    const request = type === REQUEST.play && kept ? kept.shorten(body) : { type, body };
    const reply = await link.request(request.type, request.body, playMs);
    if (reply?.status === STATUS.ok) return reply.body;
    if (reply && reply.status !== STATUS.mismatch) throw errorOfReply(reply);
    // Even if this one is not sent again: every patch after it would fail in turn.
    kept?.forget();
    if (!stillWanted()) throw new SinkbenchError('cancelled', 'A newer program took its place.');
  }
  const error = new SinkbenchError('timeout', `The link lost one request ${MAX_ATTEMPTS} times.`, [
    'Try a shorter USB cable, without a hub.',
    OTHER_READER_HINT,
  ]);
  link.fail(error);
  throw error;
}

/** A program that reads the port without locking it takes the replies, which looks like silence. */
export function notABridge(hasBridgeId: boolean, cause: unknown): SinkbenchError {
  if (hasBridgeId) {
    const message =
      "Another program is probably reading the bridge's port: the device has the bridge's USB id, but no reply arrives.";
    const hints = [
      OTHER_READER_HINT,
      'If none is open, unplug the bridge and plug it in again.',
      'Other devices may share this USB id, so check that this one is the bridge.',
    ];
    return new SinkbenchError('not-a-bridge', message, hints, cause);
  }
  const hints = [
    'Check that you chose the right port.',
    OTHER_READER_HINT,
    'Copy sinkbench.uf2 to the Pico, if it has other firmware or none.',
  ];
  const message = 'The device does not answer as a Sinkbench bridge.';
  return new SinkbenchError('not-a-bridge', message, hints, cause);
}
