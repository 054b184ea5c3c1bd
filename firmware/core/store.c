#include "store.h"

#include <string.h>

#include "hal.h"

#define PROGRAM_AT (REQUEST_HEADER_BYTES + PLAY_PREFIX_BYTES)
#define WHOLE_BYTES (PROGRAM_AT + MAX_PROGRAM_BYTES + CRC_BYTES)
#define PATCH_HEADER_BYTES 8  // length, tail, CRC
#define EDIT_COUNT_BITS 6
#define LONG_COUNT 63u  // The real count follows.
// USB is served after each piece of this size, which takes less time than a packet does.
#define PIECE_BYTES 512u

// Even behind the longest program there is room for its growth, and for a short request.
static uint8_t buffer[WHOLE_BYTES + MAX_GROWTH_BYTES + 16] UNCLEARED;
static uint8_t *const program = buffer + PROGRAM_AT;
static size_t kept;

void store_init(void) { kept = 0; }

void store_listen(frame_decoder_t *decoder) {
  const size_t start = PROGRAM_AT + kept + MAX_GROWTH_BYTES;
  frame_decoder_init(decoder, buffer + start, sizeof buffer - start);
}

void store_make_room(frame_decoder_t *decoder) {
  const uint8_t type = decoder->buffer[0];
  if (type != MSG_PLAY && type != MSG_FAILSAFE && type != MSG_BLANK) return;
  kept = 0;
  buffer[0] = type;
  decoder->buffer = buffer;
  decoder->capacity = WHOLE_BYTES;
}

void store_keep(size_t length) { kept = length; }

static size_t piece_of(size_t count) { return count < PIECE_BYTES ? count : PIECE_BYTES; }

static void copy_long(uint8_t *to, const uint8_t *from, size_t count) {
  for (size_t at = 0; at < count; at += PIECE_BYTES) {
    memcpy(to + at, from + at, piece_of(count - at));
    usb_service();
  }
}

static uint32_t program_crc(size_t length) {
  uint32_t crc = 0;
  for (size_t at = 0; at < length; at += PIECE_BYTES) {
    crc = crc32_after(crc, program + at, piece_of(length - at));
    usb_service();
  }
  return crc;
}

static status_t edit(const uint8_t *at, const uint8_t *end, size_t length) {
  for (size_t position = 0; at < end;) {
    if (end - at < 2) return STATUS_BAD_LENGTH;
    size_t count = get_u16(at) & ((1 << EDIT_COUNT_BITS) - 1);
    position += get_u16(at) >> EDIT_COUNT_BITS;
    at += 2;
    if (count == LONG_COUNT) {
      if (end - at < 2) return STATUS_BAD_LENGTH;
      count = get_u16(at);
      at += 2;
    }
    if (count > (size_t)(end - at)) return STATUS_BAD_LENGTH;
    if (position + count > length) return STATUS_BAD_ARGUMENT;
    if (count >= LONG_COUNT) {
      copy_long(program + position, at, count);
    } else {
      for (size_t byte = 0; byte < count; byte++) program[position + byte] = at[byte];
    }
    position += count;
    at += count;
  }
  return STATUS_OK;
}

status_t store_patch(const uint8_t *patch, size_t length) {
  const size_t old = kept;
  kept = 0;
  if (length < PATCH_HEADER_BYTES) return STATUS_BAD_LENGTH;
  const size_t new = get_u16(patch), tail = get_u16(patch + 2);
  if (new > MAX_PROGRAM_BYTES) return STATUS_TOO_LARGE;
  if (tail > new) return STATUS_BAD_ARGUMENT;
  if (!old || tail > old || new > old + MAX_GROWTH_BYTES) return STATUS_MISMATCH;
  if (new != old) memmove(program + new - tail, program + old - tail, tail);
  const status_t status = edit(patch + PATCH_HEADER_BYTES, patch + length, new);
  if (status != STATUS_OK) return status;
  if (program_crc(new) != get_u32(patch + 4)) return STATUS_MISMATCH;
  kept = new;
  return STATUS_OK;
}

const uint8_t *store_program(size_t *length) {
  *length = kept;
  return program;
}
