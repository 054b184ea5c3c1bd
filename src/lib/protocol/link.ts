/** Matches requests with replies over a transport that may drop, damage or repeat bytes. */
import { messageOf, SinkbenchError } from '../errors.ts';
import { Listeners } from '../listeners.ts';
import type { Transport } from '../transport/transport.ts';
import { encodeFrame, FrameDecoder } from './frame.ts';
import { decodeReply, encodeRequest, REQUEST, STATUS, type Reply } from './messages.ts';

/** A late reply is asked after this often. Asking is cheap, and is how a loss comes to light. */
const NUDGE_MS = 200;
/** Slower than any working USB link. */
const SLOWEST_BYTES_PER_MS = 50;

interface Pending {
  type: number;
  sequence: number;
  /** How long the bridge may fairly take over it. */
  busyMs: number;
  settle(reply: Reply | null): void;
  fail(error: SinkbenchError): void;
}

export class Link {
  readonly lost = new Listeners<SinkbenchError>();
  /** Frames that arrived damaged, and requests that got no answer. */
  readonly counts = { damagedFrames: 0, lostRequests: 0 };
  readonly #transport: Transport;
  readonly #timeoutMs: number;
  readonly #decoder = new FrameDecoder();
  #pending: Pending[] = [];
  // From anywhere, so that replies left over from an earlier host match nothing.
  #sequence = Math.floor(Math.random() * 0x10000);
  #ended: SinkbenchError | null = null;
  #timer: ReturnType<typeof setInterval> | undefined;
  /** Counted in timer calls and not by the clock, so a laptop's sleep is no time-out. */
  #silentMs = 0;

  constructor(transport: Transport, timeoutMs: number) {
    this.#transport = transport;
    this.#timeoutMs = timeoutMs;
    transport.listen({ data: (bytes) => this.#receive(bytes), lost: (error) => this.#drop(error) });
  }

  /** Resolves with null once it is certain that the request or its reply was lost. */
  request(type: number, body: Uint8Array, playMs: number = 0): Promise<Reply | null> {
    if (this.#ended) return Promise.reject(this.#ended);
    const sequence = (this.#sequence = (this.#sequence + 1) & 0xffff);
    const busyMs = playMs + body.length / SLOWEST_BYTES_PER_MS;
    return new Promise((settle, fail) => {
      this.#pending.push({ type, sequence, busyMs, settle, fail });
      this.#timer ??= setInterval(() => this.#onSilence(), NUDGE_MS);
      this.#transport
        .write(encodeFrame(encodeRequest(type, sequence, body)))
        .catch((error: unknown) => this.#drop(error));
    });
  }

  async close(): Promise<void> {
    this.#end(new SinkbenchError('disconnected', 'The connection is closed.'));
    await this.#transport.close();
  }

  /** Ends the link for a reason that the user should see. */
  fail(error: SinkbenchError): void {
    if (this.#ended) return;
    this.#end(error);
    void this.#transport.close();
    this.lost.emit(error);
  }

  #drop(cause: unknown): void {
    const hints = ['Check the USB cable, and connect again.'];
    const message = `The link to the bridge was lost: ${messageOf(cause)}`;
    const told = cause instanceof SinkbenchError && cause.kind === 'disconnected';
    this.fail(told ? cause : new SinkbenchError('disconnected', message, hints, cause));
  }

  #end(error: SinkbenchError): void {
    this.#ended ??= error;
    for (const pending of this.#pending.splice(0)) pending.fail(error);
    this.#restartTimer();
  }

  #restartTimer(): void {
    clearInterval(this.#timer);
    this.#silentMs = 0;
    const waiting = this.#pending.length > 0;
    this.#timer = waiting ? setInterval(() => this.#onSilence(), NUDGE_MS) : undefined;
  }

  #receive(bytes: Uint8Array): void {
    for (const message of this.#decoder.push(bytes)) {
      const reply = message && decodeReply(message);
      if (reply && reply.status !== STATUS.badFrame) {
        this.#match(reply);
      } else {
        this.counts.damagedFrames++;
        // The timer repeats the question; asking at every frame would chase noise for ever.
        const type = this.#pending.at(-1)?.type;
        if (type === REQUEST.play || type === REQUEST.patch) this.#nudge();
      }
    }
  }

  #match(reply: Reply): void {
    const index = this.#pending.findIndex(
      ({ sequence, type }) => sequence === reply.sequence && type === reply.type,
    );
    if (index < 0) return;
    const answered = this.#pending.splice(0, index + 1);
    this.#restartTimer();
    // Replies keep their order, so those before this one will never come.
    for (const pending of answered) {
      const mine = pending === answered[index] && reply.status !== STATUS.stale;
      if (!mine) this.counts.lostRequests++;
      pending.settle(mine ? reply : null);
    }
  }

  #nudge(): void {
    const type = this.#pending[0].type === REQUEST.hello ? REQUEST.hello : REQUEST.status;
    // It only draws out the fate of the requests ahead of it, whose callers hear of any failure.
    this.request(type, new Uint8Array()).catch(() => {});
  }

  #onSilence(): void {
    this.#silentMs += NUDGE_MS;
    const busyMs = this.#pending.reduce((sum, pending) => sum + pending.busyMs, 0);
    if (this.#silentMs < busyMs) return;
    if (this.#silentMs < this.#timeoutMs + busyMs * (this.#transport.slowdown ?? 1)) {
      this.#nudge();
      return;
    }
    const message = `The bridge has not answered for ${this.#silentMs / 1000} s.`;
    this.fail(
      new SinkbenchError('timeout', message, ['Unplug it, plug it in, and connect again.']),
    );
  }
}
