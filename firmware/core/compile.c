#include "compile.h"

#include <string.h>

#include "emit.h"

enum {
  OP_CLOCK = 1,
  OP_PWCLK,
  OP_PULL,
  OP_PINS,
  OP_CLOCKS,
  OP_SHIFT,
  OP_FILL,
  OP_WAIT,
  OP_HOLD,
  OP_LOOP,
  OP_ROWS,
  OP_END,
};

static const uint8_t ARGUMENT_BYTES[OP_END] = {
    [OP_CLOCK] = 4, [OP_PWCLK] = 4, [OP_PULL] = 1, [OP_PINS] = 1, [OP_CLOCKS] = 1, [OP_SHIFT] = 4,
    [OP_FILL] = 3,  [OP_WAIT] = 4,  [OP_HOLD] = 4, [OP_LOOP] = 0, [OP_ROWS] = 2,
};

// The flags of SHIFT and FILL.
#define BURST_LATCH_CLOCKS 0x0f
#define BURST_CAPTURE 0x10
#define BURST_PACKED 0x20
#define BURST_ONES 0x40

#define MIN_RATE_HZ 100000u
#define MAX_RATE_HZ 30000000u
#define INITIAL_CLOCK_HZ 1000000u
#define MAX_WAIT_NS 1000000000u
#define MAX_CYCLES (30u * SYSTEM_HZ)
// A shorter loop would leave the processor little time outside its interrupt.
#define MIN_LOOP_CYCLES (50u * CYCLES_PER_US)
// A longer one would keep its replacement, or the failsafe, waiting.
#define MAX_LOOP_CYCLES SYSTEM_HZ

typedef struct {
  emitter_t out;
  const uint8_t *at;
  const uint8_t *end;
  const source_t *source;
  uint32_t cycles_before_loop;
} compiler_t;

// Rounded up, so that no rate is faster than asked.
static uint16_t divider_for(uint32_t hz) { return (uint16_t)((SYSTEM_HZ / 2 + hz - 1) / hz); }

static bool is_rate(uint32_t hz) { return hz >= MIN_RATE_HZ && hz <= MAX_RATE_HZ; }

static const uint8_t *take(compiler_t *c, size_t count) {
  if (count > (size_t)(c->end - c->at)) return NULL;
  c->at += count;
  return c->at - count;
}

static void next_segment(compiler_t *c) {
  emit_segment_end(&c->out);
  emit_segment_start(&c->out);
}

// Settings take effect at the start of a segment, so one that has ops must end first.
static void before_setting(compiler_t *c) {
  if (c->out.ticks) next_segment(c);
}

static uint16_t packed_word(const uint8_t *data, uint32_t index) {
  const uint16_t pair = get_u16(data + index + index / 2);
  return index & 1 ? pair >> 4 : pair & 0x0fff;
}

static void copy_words(uint16_t *to, const uint8_t *data, uint32_t first, uint32_t count,
                       bool packed) {
  if (!packed) {
    memcpy(to, data + first * 2, count * 2);
    return;
  }
  for (uint32_t index = 0; index < count; index++) to[index] = packed_word(data, first + index);
}

static bool is_burst(uint8_t flags, uint8_t own_flag, uint32_t words) {
  if (flags & ~(BURST_LATCH_CLOCKS | BURST_CAPTURE | own_flag)) return false;
  return words && !((flags & BURST_CAPTURE) && (flags & BURST_LATCH_CLOCKS));
}

static status_t shift(compiler_t *c, uint8_t flags, uint32_t rounds, uint32_t words) {
  if (!rounds || !is_burst(flags, BURST_PACKED, words)) return STATUS_BAD_ARGUMENT;
  const bool packed = flags & BURST_PACKED;
  const unsigned latch_clocks = flags & BURST_LATCH_CLOCKS;
  const uint32_t total = rounds * words;
  const uint8_t *data = take(c, packed ? (total * 3 + 1) / 2 : total * 2);
  if (!data) return STATUS_BAD_LENGTH;
  for (uint32_t next = 0; next < total;) {
    for (uint32_t left = latch_clocks ? words - 1 : words; left;) {
      const uint32_t count = left < MAX_RUN_WORDS ? left : MAX_RUN_WORDS;
      uint16_t *to = emit_shift(&c->out, count, flags & BURST_CAPTURE);
      if (!to) return STATUS_TOO_LARGE;
      copy_words(to, data, next, count, packed);
      next += count;
      left -= count;
    }
    if (latch_clocks) {
      const uint16_t last = packed ? packed_word(data, next) : get_u16(data + next * 2);
      emit_latched_word(&c->out, last, latch_clocks);
      next++;
    }
    c->source->breathe();
  }
  return STATUS_OK;
}

static status_t fill(compiler_t *c, uint8_t flags, uint32_t words) {
  if (!is_burst(flags, BURST_ONES, words)) return STATUS_BAD_ARGUMENT;
  const bool ones = flags & BURST_ONES;
  const unsigned latch_clocks = flags & BURST_LATCH_CLOCKS;
  const uint32_t plain = latch_clocks ? words - 1 : words;
  if (plain) emit_fill(&c->out, ones, plain, flags & BURST_CAPTURE);
  if (latch_clocks) emit_latched_word(&c->out, ones ? 0xffff : 0, latch_clocks);
  return STATUS_OK;
}

static status_t clocks(compiler_t *c, uint8_t count) {
  const uint8_t *levels = take(c, count);
  if (!levels) return STATUS_BAD_LENGTH;
  for (unsigned index = 0; index < count; index++) {
    if (levels[index] >= 2 * LEVEL_CAPTURE) return STATUS_BAD_ARGUMENT;
    emit_clock(&c->out, levels[index]);
  }
  return count ? STATUS_OK : STATUS_BAD_ARGUMENT;
}

static status_t delay(compiler_t *c, uint8_t op, uint32_t ns) {
  if (ns > MAX_WAIT_NS) return STATUS_BAD_ARGUMENT;
  // A cycle is 25/3 ns. A wait is a minimum and rounds up; a hold is a dose and rounds to nearest.
  const uint32_t tick_thirds = 25u * c->out.divider;
  if (op == OP_WAIT) {
    emit_delay(&c->out, (ns * 3 + tick_thirds - 1) / tick_thirds);
  } else {
    emit_hold(&c->out, (ns * 3 + tick_thirds / 2) / tick_thirds);
  }
  return STATUS_OK;
}

static status_t rows(compiler_t *c, uint16_t levels) {
  if (c->source->ignores_rows) {
    emit_delay(&c->out, ROWS_TICKS);
    return STATUS_OK;
  }
  if (levels & ~c->out.wiring.row_mask) return STATUS_BAD_ARGUMENT;
  emit_rows(&c->out, levels);
  return STATUS_OK;
}

// Every pass ends dark, so that no row depends on the processor or on the program that follows.
static void end_pass(compiler_t *c) {
  emit_row_dark(&c->out);
  emit_capture_end(&c->out);
  emit_segment_end(&c->out);
}

static status_t loop(compiler_t *c) {
  stream_t *stream = c->out.stream;
  if (stream->loops) return STATUS_BAD_ARGUMENT;
  end_pass(c);
  emit_segment_start(&c->out);
  stream->loop_row = stream->row_count;
  stream->loops = true;
  stream->loop_start = c->out.segment;
  stream->capture_bytes = c->out.captured_bits / 8;
  c->cycles_before_loop = c->out.cycles;
  return STATUS_OK;
}

static status_t compile_op(compiler_t *c) {
  const uint8_t op = *c->at++;
  if (op < OP_CLOCK || op >= OP_END) return STATUS_UNKNOWN_OP;
  const uint8_t *args = take(c, ARGUMENT_BYTES[op]);
  if (!args) return STATUS_BAD_LENGTH;
  const uint32_t value = ARGUMENT_BYTES[op] == 4 ? get_u32(args) : 0;
  switch (op) {
    case OP_CLOCK:
      if (!is_rate(value)) return STATUS_BAD_ARGUMENT;
      if (divider_for(value) != c->out.divider) before_setting(c);
      c->out.divider = divider_for(value);
      return STATUS_OK;
    case OP_PWCLK:
      if (value && !is_rate(value)) return STATUS_BAD_ARGUMENT;
      // The pin must come back from PWCLK to a high OE, whatever was played meanwhile.
      emit_oe(&c->out, true);
      next_segment(c);
      c->out.pwclk = value ? divider_for(value) : PWCLK_STOP;
      return STATUS_OK;
    case OP_PULL:
      if (args[0] > PULL_DOWN) return STATUS_BAD_ARGUMENT;
      before_setting(c);
      c->out.pull = args[0];
      return STATUS_OK;
    case OP_PINS:
      if (args[0] >= LEVEL_CAPTURE) return STATUS_BAD_ARGUMENT;
      emit_pins(&c->out, args[0]);
      return STATUS_OK;
    case OP_CLOCKS:
      return clocks(c, args[0]);
    case OP_SHIFT:
      return shift(c, args[0], args[1], get_u16(args + 2));
    case OP_FILL:
      return fill(c, args[0], get_u16(args + 1));
    case OP_LOOP:
      return loop(c);
    case OP_ROWS:
      return rows(c, get_u16(args));
    default:
      return delay(c, op, value);
  }
}

static status_t check_limits(const compiler_t *c) {
  const emitter_t *out = &c->out;
  const stream_t *stream = out->stream;
  if (out->full || out->captured_bits > MAX_CAPTURE_BYTES * 8) return STATUS_TOO_LARGE;
  if (stream->loops && out->captured_bits != stream->capture_bytes * 8) return STATUS_BAD_ARGUMENT;
  if (out->row_held) return STATUS_ROW_HELD;
  const uint64_t cycles = out->cycles + (uint64_t)out->ticks * out->divider;
  return cycles > MAX_CYCLES ? STATUS_TOO_LONG : STATUS_OK;
}

status_t compile(const source_t *source, stream_t *stream, uint32_t *failed_at) {
  *stream = (stream_t){.words = stream->words, .capacity = stream->capacity};
  compiler_t c = {
      .out = {.stream = stream,
              .divider = divider_for(INITIAL_CLOCK_HZ),
              .pull = PULL_DOWN,
              .wiring = source->wiring},
      .at = source->bytes,
      .end = source->bytes + source->length,
      .source = source,
  };
  emit_row_dark(&c.out);
  emit_segment_start(&c.out);
  while (c.at < c.end) {
    *failed_at = (uint32_t)(c.at - source->bytes);
    status_t status = compile_op(&c);
    if (status == STATUS_OK) status = check_limits(&c);
    if (status != STATUS_OK) return status;
  }
  *failed_at = (uint32_t)source->length;
  end_pass(&c);
  if (c.out.full) return STATUS_TOO_LARGE;
  if (c.out.row_held) return STATUS_ROW_HELD;
  emit_rows_end(&c.out);
  const uint32_t loop_cycles = c.out.cycles - c.cycles_before_loop;
  if (stream->loops && loop_cycles < MIN_LOOP_CYCLES) return STATUS_BAD_ARGUMENT;
  if (stream->loops && loop_cycles > MAX_LOOP_CYCLES) return STATUS_TOO_LONG;
  stream->capture_bytes = c.out.captured_bits / 8;
  stream->longest_run_us = c.out.longest_run_cycles / CYCLES_PER_US;
  stream->clock_hz = SYSTEM_HZ / 2 / c.out.divider;
  return STATUS_OK;
}
