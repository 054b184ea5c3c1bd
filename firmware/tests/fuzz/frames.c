#include <stdlib.h>
#include <string.h>

#include "frame.h"
#include "fuzz.h"
#include "wire.h"

static bytes_t message, frame, wire;

static void check_encoder(void) {
  uint8_t *copy = exact_copy(message.at, message.length + CRC_BYTES);
  frame_encoder_t encoder;
  frame_encoder_init(&encoder, copy, message.length);
  size_t at = 0;
  while (encoder.next) {
    uint8_t piece[FRAME_PIECE_BYTES];
    const size_t length = frame_encode(&encoder, piece);
    CHECK(length && !memcmp(piece, frame.at + at, length));
    at += length;
  }
  CHECK(at == frame.length);
  free(copy);
}

// Returns what became of the last frame. Whatever is called good must be the message.
static frame_state_t decode_in_pieces(size_t capacity) {
  uint8_t *buffer = malloc(capacity);
  frame_decoder_t decoder;
  frame_decoder_init(&decoder, buffer, capacity);
  frame_state_t last = FRAME_PENDING;
  for (size_t at = 0; at < wire.length;) {
    const size_t count = 1 + any_size(9) % (wire.length - at);
    uint8_t *piece = exact_copy(wire.at + at, count);
    const size_t taken = frame_decode(&decoder, piece, count);
    free(piece);
    CHECK(taken == count || (taken && taken < count && decoder.state != FRAME_PENDING));
    at += taken;
    if (decoder.state == FRAME_PENDING) continue;
    last = decoder.state;
    if (last == FRAME_GOOD) {
      CHECK(decoder.length == message.length && !memcmp(buffer, message.at, message.length));
    }
    frame_decoder_init(&decoder, buffer, capacity);
  }
  free(buffer);
  return last;
}

// A damaged copy of a frame, or noise, and then the frame itself, which must be understood.
bool fuzz_frame(void) {
  message.length = frame.length = wire.length = 0;
  add_noise(&message, one_in(4) ? 254 * below(4) + 245 + below(12) : any_size(11));
  add_frame(&frame, message.at, message.length);
  check_encoder();
  if (one_in(4)) {
    add_noise(&wire, any_size(11));
  } else {
    add_frame(&wire, message.at, message.length);
    mutate(&wire);
  }
  add_frame(&wire, message.at, message.length);
  const size_t needed = message.length + CRC_BYTES;
  const size_t capacity = one_in(4) ? 8 + any_size(12) : needed - 1 + below(3);
  const frame_state_t state = decode_in_pieces(capacity);
  if (message.length < REQUEST_HEADER_BYTES) {
    CHECK(state == FRAME_BAD);
  } else {
    CHECK(state == (needed <= capacity ? FRAME_GOOD : FRAME_OVERSIZED));
  }
  return state == FRAME_GOOD;
}
