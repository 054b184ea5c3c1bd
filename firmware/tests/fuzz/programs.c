#include <stdlib.h>

#include "compile.h"
#include "fuzz.h"

typedef struct {
  uint64_t ticks;
  uint32_t captured_bits;
} played_t;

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
static played_t play_segment(const uint16_t *words, uint32_t length) {
  played_t played = {0};
  uint32_t turns = 0;
  for (uint32_t at = 0;;) {
    CHECK(at < length);
    const uint16_t word = words[at++];
    const unsigned kind = word >> 13, target = word >> 5 & 7, operand = word & 31;
    played.ticks += 2 + (word >> 8 & 15);
    if (kind == IRQ) {
      CHECK(at == length);
      return played;
    } else if (kind == OUT) {
      CHECK(operand == 16 && target <= OUT_TO_X && at < length);
      if (target == OUT_TO_X) turns = words[at] + 1u;
      at++;
    } else if (kind == JMP) {
      CHECK(turns && LOOPS[operand].ticks && turns * LOOPS[operand].data_bits % 16 == 0);
      at += turns * LOOPS[operand].data_bits / 16;
      played.ticks += turns * LOOPS[operand].ticks + 1;
      played.captured_bits += turns * LOOPS[operand].captured_bits;
      turns = 0;
    } else if (kind == IN) {
      CHECK(operand && operand < 8);
      played.captured_bits += operand;
    } else {
      CHECK(kind == MOV || kind == SET);
    }
  }
}

static bool is_divider(uint16_t divider) {
  return divider >= SYSTEM_HZ / 2 / 30000000 && divider <= SYSTEM_HZ / 2 / 100000;
}

void check_stream(const stream_t *stream) {
  CHECK(stream->length && stream->length <= stream->capacity);
  uint64_t cycles = 0;
  uint32_t captured_bits = 0;
  bool repeating = false;
  for (uint32_t at = 0; at < stream->length;) {
    repeating |= stream->loops && at == stream->loop_start;
    const uint16_t *header = stream->words + at;
    at += SEGMENT_HEADER_WORDS + header[SEGMENT_LENGTH];
    CHECK(at <= stream->length);
    const uint16_t pwclk = header[SEGMENT_PWCLK];
    CHECK(pwclk == PWCLK_STOP || pwclk == PWCLK_KEEP || is_divider(pwclk));
    CHECK(is_divider(header[SEGMENT_DIVIDER]) && header[SEGMENT_PULL] <= PULL_DOWN);
    const played_t played = play_segment(header + SEGMENT_HEADER_WORDS, header[SEGMENT_LENGTH]);
    CHECK(!repeating || !played.captured_bits);
    captured_bits += played.captured_bits;
    cycles += played.ticks * header[SEGMENT_DIVIDER];
  }
  CHECK(repeating == stream->loops);
  CHECK(captured_bits == stream->capture_bytes * 8 && stream->capture_bytes <= MAX_CAPTURE_BYTES);
  // The time-out for a stall rests on this figure.
  CHECK(stream->duration_us >= cycles * 1000000 / SYSTEM_HZ);
}

static void breathe(void) {}

bool fuzz_program(void) {
  static bytes_t input;
  static uint16_t full_size[MAX_STREAM_WORDS];
  input.length = 0;
  add_program(&input);
  if (one_in(3)) mutate(&input);
  uint8_t *program = exact_copy(input.at, input.length);
  stream_t stream = {.words = full_size, .capacity = MAX_STREAM_WORDS};
  if (one_in(4)) {
    stream.capacity = any_size(9);
    stream.words = malloc(stream.capacity * sizeof *stream.words);
  }
  uint32_t failed_at = UINT32_MAX;
  const status_t status = compile(program, input.length, &stream, breathe, &failed_at);
  if (status == STATUS_OK) {
    check_stream(&stream);
  } else {
    CHECK(status >= STATUS_BAD_LENGTH && status <= STATUS_TOO_LONG && failed_at <= input.length);
  }
  if (stream.words != full_size) free(stream.words);
  free(program);
  return status == STATUS_OK;
}
