/** A step's programs and their replies, as bytes, within a bound. */
import type { TrafficEntry } from '../../protocol/bridge.ts';
import { encodeProgram } from '../../protocol/encode.ts';
import type { Exchange } from './types.ts';

const MAX_HEX_DIGITS = 1_000_000;
/** Enough for a connection's probe. The heartbeat would fill the log while the user is away. */
const MAX_WHILE_WAITING = 40;

function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

function packed(samples: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(samples.length / 8));
  samples.forEach((sample, at) => (bytes[at >> 3] |= sample << (7 - (at & 7))));
  return bytes;
}

export class TrafficLog {
  readonly exchanges: Exchange[] = [];
  omitted: number = 0;
  #digits = 0;
  #whileWaiting = 0;

  add({ label, timeMs, program, result, error }: TrafficEntry, isWaiting: boolean): void {
    if (this.#digits > MAX_HEX_DIGITS || (isWaiting && ++this.#whileWaiting > MAX_WHILE_WAITING)) {
      this.omitted++;
      return;
    }
    const sent = hexOf(encodeProgram(program));
    const read = result ? hexOf(packed(result.samples)) : null;
    this.#digits += sent.length + (read?.length ?? 0);
    this.exchanges.push({
      label,
      time: new Date(timeMs).toISOString(),
      sent,
      read,
      readBits: result?.samples.length ?? 0,
      clockHz: result?.clockHz ?? null,
      pwclkHz: result?.pwclkHz ?? null,
      error: error?.message ?? null,
    });
  }
}
