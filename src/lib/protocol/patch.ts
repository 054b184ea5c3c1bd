/** A program as its differences from the one before: the body of a PATCH. */
import { crc32, viewOf } from './frame.ts';

/** Flags, length, tail and CRC. */
const HEADER_BYTES = 9;
const EDIT_BYTES = 2;
const COUNT_BITS = 6;
/** In an edit's header it says that the real count follows. */
const LONG_COUNT = (1 << COUNT_BITS) - 1;
const MAX_SKIP = 0xffff >> COUNT_BITS;
const MAX_GROWTH_BYTES = 256;

/** The bridge first moves the old program's last `tail` bytes to the end of the new one. */
function withTail(
  old: Uint8Array,
  program: Uint8Array,
  tail: number,
  maxBytes: number,
): Uint8Array | null {
  const { length } = program;
  let before = old;
  if (length !== old.length) {
    // What the bridge has beyond the old program is unknown, so it must differ here.
    before = program.map((byte) => ~byte);
    before.set(old.subarray(0, length));
    before.set(old.subarray(old.length - tail), length - tail);
  }
  const body = new Uint8Array(maxBytes);
  const view = viewOf(body);
  let size = HEADER_BYTES;
  let position = 0;
  for (let start = 0; start < length; start++) {
    if (program[start] === before[start]) continue;
    // A gap no longer than an edit's own header is cheaper sent than skipped.
    let end = start + 1;
    for (let at = end; at < length && at <= end + EDIT_BYTES; at++) {
      if (program[at] !== before[at]) end = at + 1;
    }
    const count = end - start;
    const headers: number[] = [];
    for (; start - position > MAX_SKIP; position += MAX_SKIP) headers.push(MAX_SKIP << COUNT_BITS);
    headers.push(((start - position) << COUNT_BITS) | Math.min(count, LONG_COUNT));
    if (count >= LONG_COUNT) headers.push(count);
    if (size + headers.length * EDIT_BYTES + count > maxBytes) return null;
    for (const header of headers) {
      view.setUint16(size, header, true);
      size += EDIT_BYTES;
    }
    for (position = start; position < end; position++) body[size++] = program[position];
    start = end - 1;
  }
  view.setUint16(1, length, true);
  view.setUint16(3, tail, true);
  view.setUint32(5, crc32(program), true);
  return body.subarray(0, size);
}

/** Null if the differences would take more than `maxBytes`. */
export function encodePatch(
  old: Uint8Array,
  program: Uint8Array,
  maxBytes: number,
): Uint8Array | null {
  const shorter = Math.min(old.length, program.length);
  if (!shorter || maxBytes < HEADER_BYTES) return null;
  if (program.length > old.length + MAX_GROWTH_BYTES) return null;
  const inPlace = withTail(old, program, 0, maxBytes);
  if (old.length === program.length) return inPlace;
  // Ops that came or went have moved all that follows them.
  let same = 0;
  while (same < shorter && old[same] === program[same]) same++;
  return withTail(old, program, shorter - same, inPlace?.length ?? maxBytes) ?? inPlace;
}
