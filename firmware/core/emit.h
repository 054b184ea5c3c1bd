// Writes a stream, and counts the state machine ticks that it will take. Two ticks make a clock.
#pragma once

#include "stream.h"
#include "wiring.h"

enum { LEVEL_SDI = 1, LEVEL_LE = 2, LEVEL_OE = 4, LEVEL_CAPTURE = 8 };

// A loop counts in a 16-bit word, so this many words at most go into one run of it.
#define MAX_RUN_WORDS 4096u

#define ROWS_TICKS 3

typedef struct {
  stream_t *stream;
  bool full;         // The stream ran out of room, and is not to be played.
  uint32_t segment;  // Where the open segment's header is.
  uint16_t divider;
  uint16_t pwclk;
  uint16_t pull;
  uint32_t ticks;  // In the open segment.
  uint32_t captured_bits;
  bool oe_low;  // The open segment lowered OE, at this tick:
  uint32_t oe_fell;
  uint32_t cycles;  // In closed segments.
  uint32_t segments;
  uint32_t longest_run_cycles;
  wiring_t wiring;
  uint32_t rows;  // The levels of the row lines.
  bool row_lit;   // Since this cycle:
  uint32_t row_lit_at;
  bool row_held;  // A row was lit for too long, and the stream is not to be played.
} emitter_t;

void emit_segment_start(emitter_t *out);
void emit_segment_end(emitter_t *out);

// Starts a run that shifts `count` words, and returns where they go; NULL if there is no room.
uint16_t *emit_shift(emitter_t *out, uint32_t count, bool capture);
void emit_fill(emitter_t *out, bool level, uint32_t count, bool capture);
// One word with LE high over its last clocks, and low again after.
void emit_latched_word(emitter_t *out, uint16_t word, unsigned latch_clocks);
void emit_oe(emitter_t *out, bool high);
void emit_pins(emitter_t *out, uint8_t levels);
void emit_clock(emitter_t *out, uint8_t levels);
void emit_rows(emitter_t *out, uint16_t levels);
// Leaves no row lit: by the off levels, or by OE where there are none.
void emit_row_dark(emitter_t *out);
// Puts the row levels in order, once there are no more.
void emit_rows_end(emitter_t *out);
void emit_delay(emitter_t *out, uint32_t ticks);
void emit_hold(emitter_t *out, uint32_t ticks);
// Fills the last captured byte with zeros, so that the state machine hands it over.
void emit_capture_end(emitter_t *out);
