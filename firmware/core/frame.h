// Frames: a message and its CRC-32, COBS-encoded, between zero bytes.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
  FRAME_PENDING,
  FRAME_GOOD,
  FRAME_BAD,
  FRAME_OVERSIZED,  // The CRC is right, but only the start of the message was kept.
} frame_state_t;

typedef struct {
  uint8_t *buffer;
  size_t capacity;
  size_t length;  // Once the frame is good: of the message, without the CRC.
  frame_state_t state;
  uint32_t crc;
  uint8_t run;  // Bytes left in this COBS block.
  bool zero_owed;
  bool started;
} frame_decoder_t;

// Also readies a decoder for the next frame. The buffer must have room for the CRC too.
void frame_decoder_init(frame_decoder_t *decoder, uint8_t *buffer, size_t capacity);

// Returns how many bytes it took: all of them, unless a frame ended and `state` says how.
size_t frame_decode(frame_decoder_t *decoder, const uint8_t *bytes, size_t count);

// `before` is the CRC of what came ahead of these bytes: 0 for nothing.
uint32_t crc32_after(uint32_t before, const uint8_t *bytes, size_t count);

#define FRAME_PIECE_BYTES 257

typedef struct {
  const uint8_t *next;  // NULL when there is nothing to send.
  const uint8_t *end;
  bool started;
} frame_encoder_t;

// Appends the CRC in place, so `message` needs four spare bytes.
void frame_encoder_init(frame_encoder_t *encoder, uint8_t *message, size_t length);

// Writes the frame's next piece and returns its length.
size_t frame_encode(frame_encoder_t *encoder, uint8_t piece[FRAME_PIECE_BYTES]);
