// A compiled program: what DMA feeds to the state machine of src/player.pio.
//
// A stream is a list of segments. Each has a header for the processor, then 16-bit words for the
// state machine, the last of which raises its interrupt. Settings change only between segments,
// when the state machine is at rest. The levels for src/rows.pio are a list of their own.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { SEGMENT_LENGTH, SEGMENT_DIVIDER, SEGMENT_PWCLK, SEGMENT_PULL, SEGMENT_HEADER_WORDS };

// SEGMENT_PWCLK is one of these, or a divider.
#define PWCLK_STOP 0
#define PWCLK_KEEP 0xffff

enum { PULL_NONE, PULL_UP, PULL_DOWN };

// Where player.pio's loops begin. player.c checks them against the assembled program.
enum {
  LOOP_SHIFT = 1,
  LOOP_TAIL = 4,
  LOOP_FILL = 7,
  LOOP_READ = 10,
  LOOP_READ_FILL = 14,
  LOOP_WAIT = 18,
  LOOP_LONG_WAIT = 20,
};

// The PIO flag by which the player asks for the next row levels.
#define ROWS_IRQ 4

typedef struct {
  uint16_t *words;
  uint32_t capacity;
  uint32_t length;
  bool loops;
  uint32_t loop_start;  // The first segment of the part that repeats.
  uint32_t capture_bytes;
  uint32_t row_count;  // The row levels are the last words of the capacity.
  uint32_t loop_row;   // The first of them in the part that repeats.
  bool lowers_oe;
  uint32_t longest_run_us;  // For which the state machine takes no word.
  uint32_t clock_hz;        // The last CLK that the program set.
} stream_t;

static inline uint16_t *stream_rows(const stream_t *stream) {
  return stream->words + stream->capacity - stream->row_count;
}
