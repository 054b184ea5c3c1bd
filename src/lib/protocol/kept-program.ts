/** Follows the program that the bridge keeps, so that the next can go as its differences. */
import { CAPABILITY, REQUEST, type BridgeInfo } from './messages.ts';
import { encodePatch } from './patch.ts';

/** The flags of a PLAY. */
const PREFIX_BYTES = 1;
/** A patch costs the bridge a checksum of the whole, so it must save at least a USB packet. */
const MIN_SAVING_BYTES = 64;

export interface Request {
  type: number;
  body: Uint8Array;
}

export class KeptProgram {
  /** The room that a kept program and a patch share. None on firmware without PATCH. */
  readonly #roomBytes: number;
  #program: Uint8Array | null = null;

  constructor({ capabilities = 0, maxProgramBytes }: BridgeInfo) {
    this.#roomBytes = capabilities & CAPABILITY.patch ? maxProgramBytes : 0;
  }

  /** The shorter way to say this PLAY. It must be the next program that is sent. */
  shorten(body: Uint8Array): Request {
    const old = this.#program;
    const program = body.subarray(PREFIX_BYTES);
    this.#program = program.length <= this.#roomBytes ? program : null;
    // An urgent program must not depend on the fate of those before it.
    if (!old || !this.#program || body[0] !== 0) return { type: REQUEST.play, body };
    const maxBytes = Math.min(body.length - MIN_SAVING_BYTES, this.#roomBytes - old.length);
    const patch = encodePatch(old, program, maxBytes);
    return patch ? { type: REQUEST.patch, body: patch } : { type: REQUEST.play, body };
  }

  /** The bridge may hold anything or nothing, so the next program goes whole. */
  forget(): void {
    this.#program = null;
  }
}
