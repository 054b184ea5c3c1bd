/** Frames: a message and its CRC-32, COBS-encoded, between zero bytes. */

const CRC_BYTES = 4;
const FULL_BLOCK = 0xff;
/** Well above the largest reply. Noise with no zero in it cannot take more memory than this. */
const MAX_FRAME_BYTES = 1 << 17;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function encodeFrame(message: Uint8Array): Uint8Array {
  const plain = new Uint8Array(message.length + CRC_BYTES);
  plain.set(message);
  viewOf(plain).setUint32(message.length, crc32(message), true);
  const frame = new Uint8Array(plain.length + Math.floor(plain.length / (FULL_BLOCK - 1)) + 3);
  let block = 1;
  let end = 2;
  for (let at = 0; at < plain.length; at++) {
    if (plain[at] !== 0) frame[end++] = plain[at];
    if (plain[at] === 0 || end - block === FULL_BLOCK) {
      frame[block] = end - block;
      block = end++;
    }
  }
  frame[block] = end - block;
  return frame.subarray(0, end + 1);
}

function decodeFrame(encoded: Uint8Array): Uint8Array | null {
  const plain = new Uint8Array(encoded.length);
  let length = 0;
  for (let at = 0; at < encoded.length;) {
    const code = encoded[at];
    if (at + code > encoded.length) return null;
    for (let next = at + 1; next < at + code; next++) plain[length++] = encoded[next];
    at += code;
    if (code !== FULL_BLOCK && at < encoded.length) length++;
  }
  if (length <= CRC_BYTES) return null;
  const message = plain.subarray(0, length - CRC_BYTES);
  return crc32(message) === viewOf(plain).getUint32(message.length, true) ? message : null;
}

export class FrameDecoder {
  readonly #held = new Uint8Array(MAX_FRAME_BYTES);
  #length = 0;

  /** Returns the messages that these bytes complete, with null for each damaged frame. */
  push(bytes: Uint8Array): (Uint8Array | null)[] {
    const messages: (Uint8Array | null)[] = [];
    for (const byte of bytes) {
      if (byte !== 0) {
        // A write past the end is ignored, and the length remembers that there was one.
        this.#held[this.#length++] = byte;
      } else if (this.#length > 0) {
        const fits = this.#length <= MAX_FRAME_BYTES;
        messages.push(fits ? decodeFrame(this.#held.subarray(0, this.#length)) : null);
        this.#length = 0;
      }
    }
    return messages;
  }
}
