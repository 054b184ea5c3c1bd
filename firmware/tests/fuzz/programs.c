#include <stdlib.h>

#include "compile.h"
#include "fuzz.h"

typedef struct {
  const stream_t *stream;
  wiring_t wiring;
  uint32_t divider;
  uint64_t cycles;
  uint32_t captured_bits;
  uint32_t rows_taken;
  uint16_t rows;
  bool oe_low;
  uint64_t lit_at;
} played_t;

static bool is_lit(const played_t *played) {
  if (played->wiring.flags & NO_OFF_LEVELS) return played->oe_low;
  return played->rows != played->wiring.rows_off;
}

static void set_pins(played_t *played, uint16_t rows, bool oe_low) {
  const bool was_lit = is_lit(played);
  CHECK(!was_lit || played->cycles - played->lit_at <= SYSTEM_HZ / 100);
  CHECK(!(rows & ~played->wiring.row_mask));
  if (!was_lit || rows != played->rows) played->lit_at = played->cycles;
  played->rows = rows;
  played->oe_low = oe_low;
}

// What one turn of each of player.pio's loops takes.
static const struct {
  uint8_t ticks, data_bits, captured_bits;
} LOOPS[32] = {
    [LOOP_SHIFT] = {2, 1, 0},      [LOOP_TAIL] = {2, 2, 0},      [LOOP_FILL] = {2, 0, 0},
    [LOOP_READ] = {4, 1, 1},       [LOOP_READ_FILL] = {4, 0, 1}, [LOOP_WAIT] = {1, 0, 0},
    [LOOP_LONG_WAIT] = {16, 0, 0},
};

enum { JMP, WAIT, IN, OUT, PUSH_PULL, MOV, IRQ, SET };
#define OUT_TO_X 1

// Data that ran as an instruction could do anything, and an instruction taken as data would hang.
static void play_segment(played_t *played, const uint16_t *words, uint32_t length) {
  uint32_t turns = 0;
  for (uint32_t at = 0;;) {
    CHECK(at < length);
    const uint16_t word = words[at++];
    const unsigned kind = word >> 13, target = word >> 5 & 7, operand = word & 31;
    played->cycles += (2 + (word >> 8 & 15)) * played->divider;
    if (kind == IRQ && operand == ROWS_IRQ) {
      CHECK(played->rows_taken < played->stream->row_count);
      played->cycles += played->divider;
      set_pins(played, stream_rows(played->stream)[played->rows_taken++], played->oe_low);
    } else if (kind == IRQ) {
      CHECK(at == length);
      return;
    } else if (kind == SET) {
      set_pins(played, played->rows, !operand);
    } else if (kind == OUT) {
      CHECK(operand == 16 && target <= OUT_TO_X && at < length);
      if (target == OUT_TO_X) turns = words[at] + 1u;
      at++;
    } else if (kind == JMP) {
      CHECK(turns && LOOPS[operand].ticks && turns * LOOPS[operand].data_bits % 16 == 0);
      at += turns * LOOPS[operand].data_bits / 16;
      const uint64_t cycles = (uint64_t)turns * LOOPS[operand].ticks * played->divider;
      // The time-out for a stall rests on this figure.
      CHECK(LOOPS[operand].data_bits || cycles / CYCLES_PER_US <= played->stream->longest_run_us);
      played->cycles += cycles + played->divider;
      played->captured_bits += turns * LOOPS[operand].captured_bits;
      turns = 0;
    } else if (kind == IN) {
      CHECK(operand && operand < 8);
      played->captured_bits += operand;
    } else {
      CHECK(kind == MOV);
    }
  }
}

static bool is_divider(uint16_t divider) {
  return divider >= SYSTEM_HZ / 2 / 30000000 && divider <= SYSTEM_HZ / 2 / 100000;
}

void check_stream(const stream_t *stream, wiring_t wiring) {
  CHECK(stream->length && stream->length + stream->row_count <= stream->capacity);
  played_t played = {.stream = stream, .wiring = wiring, .rows = wiring.rows_off};
  // Without off levels the lines stand wherever the last program left them.
  if (wiring.flags & NO_OFF_LEVELS && stream->row_count) played.rows = stream_rows(stream)[0];
  bool repeating = false;
  for (uint32_t at = 0; at < stream->length;) {
    if (stream->loops && at == stream->loop_start) {
      CHECK(!is_lit(&played) && played.rows_taken == stream->loop_row);
      CHECK(played.captured_bits == stream->capture_bytes * 8);
      repeating = true;
    }
    const uint16_t *header = stream->words + at;
    at += SEGMENT_HEADER_WORDS + header[SEGMENT_LENGTH];
    CHECK(at <= stream->length);
    const uint16_t pwclk = header[SEGMENT_PWCLK];
    CHECK(pwclk == PWCLK_STOP || pwclk == PWCLK_KEEP || is_divider(pwclk));
    CHECK(is_divider(header[SEGMENT_DIVIDER]) && header[SEGMENT_PULL] <= PULL_DOWN);
    played.divider = header[SEGMENT_DIVIDER];
    play_segment(&played, header + SEGMENT_HEADER_WORDS, header[SEGMENT_LENGTH]);
  }
  CHECK(repeating == stream->loops && !is_lit(&played) && played.rows_taken == stream->row_count);
  CHECK(played.captured_bits == stream->capture_bytes * 8);
  CHECK(stream->capture_bytes <= MAX_CAPTURE_BYTES);
}

static void breathe(void) {}

bool fuzz_program(void) {
  static bytes_t input;
  static uint16_t full_size[MAX_STREAM_WORDS];
  input.length = 0;
  const wiring_t wiring = any_wiring();
  add_program(&input, wiring);
  if (one_in(3)) mutate(&input);
  uint8_t *program = exact_copy(input.at, input.length);
  stream_t stream = {.words = full_size, .capacity = MAX_STREAM_WORDS};
  if (one_in(4)) {
    stream.capacity = any_size(9);
    stream.words = malloc(stream.capacity * sizeof *stream.words);
  }
  uint32_t failed_at = UINT32_MAX;
  const source_t source = {program, input.length, wiring, one_in(10), breathe};
  const status_t status = compile(&source, &stream, &failed_at);
  if (status == STATUS_OK) {
    check_stream(&stream, wiring);
  } else {
    CHECK((status >= STATUS_BAD_LENGTH && status <= STATUS_TOO_LONG) || status == STATUS_ROW_HELD);
    CHECK(failed_at <= input.length);
  }
  if (stream.words != full_size) free(stream.words);
  free(program);
  return status == STATUS_OK;
}
