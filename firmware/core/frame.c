#include "frame.h"

#include <string.h>

#include "wire.h"

#define CRC_START 0xffffffffu
// What the register holds after any message followed by its own CRC.
#define CRC_RESIDUE 0xdebb20e3u
#define FULL_BLOCK 0xff

static uint32_t crc_table[256];

static void prepare_crc(void) {
  if (crc_table[255]) return;
  for (uint32_t index = 0; index < 256; index++) {
    uint32_t value = index;
    for (int bit = 0; bit < 8; bit++) value = (value >> 1) ^ (value & 1 ? 0xedb88320u : 0);
    crc_table[index] = value;
  }
}

static inline uint32_t crc_step(uint32_t crc, uint8_t byte) {
  return crc_table[(uint8_t)(crc ^ byte)] ^ (crc >> 8);
}

void frame_decoder_init(frame_decoder_t *decoder, uint8_t *buffer, size_t capacity) {
  prepare_crc();
  *decoder = (frame_decoder_t){.buffer = buffer, .capacity = capacity, .crc = CRC_START};
}

static inline void keep(frame_decoder_t *decoder, uint8_t byte) {
  decoder->crc = crc_step(decoder->crc, byte);
  if (decoder->length < decoder->capacity) decoder->buffer[decoder->length] = byte;
  // One past the capacity marks an overflow, however long the noise goes on.
  if (decoder->length <= decoder->capacity) decoder->length++;
}

// The hot path: nearly every byte of a picture lies inside a block.
__attribute__((noinline)) static size_t keep_run(frame_decoder_t *decoder, const uint8_t *bytes,
                                                 size_t count) {
  uint8_t *out = decoder->buffer + decoder->length;
  uint32_t crc = decoder->crc;
  size_t taken = 0;
  for (; taken < count && bytes[taken]; taken++) {
    crc = crc_step(crc, bytes[taken]);
    out[taken] = bytes[taken];
  }
  decoder->crc = crc;
  decoder->length += taken;
  decoder->run -= (uint8_t)taken;
  return taken;
}

static frame_state_t finish(frame_decoder_t *decoder) {
  if (decoder->run || decoder->length < REQUEST_HEADER_BYTES + CRC_BYTES) return FRAME_BAD;
  if (decoder->crc != CRC_RESIDUE) return FRAME_BAD;
  if (decoder->length > decoder->capacity) return FRAME_OVERSIZED;
  decoder->length -= CRC_BYTES;
  return FRAME_GOOD;
}

size_t frame_decode(frame_decoder_t *decoder, const uint8_t *bytes, size_t count) {
  size_t at = 0;
  while (at < count && decoder->state == FRAME_PENDING) {
    const uint8_t byte = bytes[at];
    if (byte && decoder->run && decoder->length + decoder->run <= decoder->capacity) {
      at += keep_run(decoder, bytes + at, count - at < decoder->run ? count - at : decoder->run);
      continue;
    }
    at++;
    if (!byte) {
      if (decoder->started) decoder->state = finish(decoder);
    } else if (decoder->run) {
      keep(decoder, byte);
      decoder->run--;
    } else {
      if (decoder->zero_owed) keep(decoder, 0);
      decoder->run = byte - 1;
      decoder->zero_owed = byte != FULL_BLOCK;
      decoder->started = true;
    }
  }
  return at;
}

uint32_t crc32_after(uint32_t before, const uint8_t *bytes, size_t count) {
  prepare_crc();
  uint32_t crc = ~before;
  const uint8_t *const end = bytes + count;
  while (bytes < end && (uintptr_t)bytes & 3) crc = crc_step(crc, *bytes++);
  // A patch waits for this over the whole program, and a word at a time saves a quarter of it.
  for (const uint8_t *last = bytes + ((size_t)(end - bytes) & ~3u); bytes != last; bytes += 4) {
    uint32_t word;
    memcpy(&word, __builtin_assume_aligned(bytes, 4), 4);
    crc = crc_step(crc_step(crc_step(crc_step(crc ^ word, 0), 0), 0), 0);
  }
  while (bytes < end) crc = crc_step(crc, *bytes++);
  return ~crc;
}

void frame_encoder_init(frame_encoder_t *encoder, uint8_t *message, size_t length) {
  const uint32_t crc = crc32_after(0, message, length);
  *encoder = (frame_encoder_t){.next = message, .end = put_u32(message + length, crc)};
}

size_t frame_encode(frame_encoder_t *encoder, uint8_t piece[FRAME_PIECE_BYTES]) {
  uint8_t *out = piece;
  if (!encoder->started) *out++ = 0;
  encoder->started = true;
  // Whole blocks only, and as many as are sure to fit: zeros make very short ones.
  do {
    const uint8_t *next = encoder->next;
    size_t run = 0;
    while (run < FULL_BLOCK - 1 && next + run < encoder->end && next[run]) run++;
    if ((size_t)(out - piece) + run + 2 > FRAME_PIECE_BYTES) break;
    *out++ = (uint8_t)(run + 1);
    for (size_t at = 0; at < run; at++) *out++ = *next++;
    if (run == FULL_BLOCK - 1) {
      encoder->next = next;
    } else if (next < encoder->end) {
      encoder->next = next + 1;
    } else {
      encoder->next = NULL;
      *out++ = 0;
    }
  } while (encoder->next);
  return (size_t)(out - piece);
}
