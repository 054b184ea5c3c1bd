#include "emit.h"

#include <stddef.h>

#include "wire.h"

// Instruction encodings (RP2040 datasheet, section 3.4), for one side-set bit.
#define PIO_JMP 0x0000
#define PIO_IN_PINS_1 0x4001
#define PIO_IN_NULL 0x4060
#define PIO_OUT_PINS_16 0x6010
#define PIO_OUT_X_16 0x6030
#define PIO_NOP 0xa042
#define PIO_IRQ_0 0xc000
#define PIO_IRQ_WAIT 0xc020
#define PIO_SET_PINS 0xe000
#define PIO_CLK_HIGH 0x1000
#define PIO_DELAY_SHIFT 8

// An instruction in the stream takes a tick to fetch and a tick to run.
#define EXEC_TICKS 2
#define MAX_NOP_TICKS (EXEC_TICKS + 15)
// Loading the count, the jump into a loop and the jump back.
#define RUN_TICKS (2 * EXEC_TICKS + 1)
#define MAX_RUN_COUNT 65536u
#define LONG_WAIT_TICKS 16
// The lines stand where another pass left them, perhaps at the row that is named next.
#define UNKNOWN_ROWS UINT32_MAX
// A generous figure for the interrupt between two segments.
#define SEGMENT_GAP_CYCLES (10u * CYCLES_PER_US)

static uint16_t *reserve(emitter_t *out, uint32_t count) {
  stream_t *stream = out->stream;
  if (count > stream->capacity - stream->row_count - stream->length) out->full = true;
  if (out->full) return NULL;
  stream->length += count;
  return stream->words + stream->length - count;
}

static void put(emitter_t *out, uint16_t word) {
  uint16_t *at = reserve(out, 1);
  if (at) *at = word;
}

static void exec(emitter_t *out, uint16_t instruction) {
  put(out, instruction);
  out->ticks += EXEC_TICKS;
}

static void run(emitter_t *out, uint16_t loop, uint32_t count, uint32_t ticks_each) {
  put(out, PIO_OUT_X_16);
  put(out, (uint16_t)(count - 1));
  put(out, PIO_JMP | loop);
  out->ticks += RUN_TICKS + count * ticks_each;
}

// A run that takes no data. The player must not mistake it for a stall.
static void idle_run(emitter_t *out, uint16_t loop, uint32_t count, uint32_t ticks_each) {
  run(out, loop, count, ticks_each);
  const uint32_t cycles = count * ticks_each * out->divider;
  if (cycles > out->longest_run_cycles) out->longest_run_cycles = cycles;
}

// The row that was lit goes out now, and another comes on if `lit`.
static void change_row(emitter_t *out, bool lit) {
  const uint32_t now = out->cycles + out->ticks * out->divider + out->segments * SEGMENT_GAP_CYCLES;
  if (out->row_lit && now - out->row_lit_at > MAX_ROW_LIT_US * CYCLES_PER_US) out->row_held = true;
  out->row_lit = lit;
  out->row_lit_at = now;
}

static void set_sdi_and_le(emitter_t *out, uint8_t levels) {
  exec(out, PIO_OUT_PINS_16);
  put(out, levels & (LEVEL_SDI | LEVEL_LE));
}

void emit_oe(emitter_t *out, bool high) {
  exec(out, PIO_SET_PINS | high);
  if (!high && !out->oe_low) out->oe_fell = out->ticks;
  out->oe_low = !high;
  out->stream->lowers_oe |= !high;
  if (out->wiring.flags & NO_OFF_LEVELS && out->row_lit == high) change_row(out, !high);
}

void emit_rows(emitter_t *out, uint16_t levels) {
  stream_t *stream = out->stream;
  // Room for the instruction and for the levels, which are stacked from the far end.
  uint16_t *at = reserve(out, 2);
  if (!at) return;
  *at = PIO_IRQ_WAIT | ROWS_IRQ;
  stream->length--;
  stream->row_count++;
  *stream_rows(stream) = levels;
  out->ticks += ROWS_TICKS;
  const uint32_t before = out->rows;
  out->rows = levels;
  if (levels == before || before == UNKNOWN_ROWS) return;
  change_row(out,
             out->wiring.flags & NO_OFF_LEVELS ? out->row_lit : levels != out->wiring.rows_off);
}

void emit_row_dark(emitter_t *out) {
  if (out->wiring.flags & NO_OFF_LEVELS) {
    if (out->row_lit) emit_oe(out, true);
    out->rows = UNKNOWN_ROWS;
  } else {
    if (out->row_lit) emit_rows(out, out->wiring.rows_off);
    out->rows = out->wiring.rows_off;
  }
}

void emit_rows_end(emitter_t *out) {
  uint16_t *rows = stream_rows(out->stream);
  for (uint32_t low = 0, high = out->stream->row_count; low + 1 < high; low++, high--) {
    const uint16_t levels = rows[low];
    rows[low] = rows[high - 1];
    rows[high - 1] = levels;
  }
}

void emit_segment_start(emitter_t *out) {
  out->segment = out->stream->length;
  out->ticks = 0;
  out->oe_low = false;
  out->pwclk = PWCLK_KEEP;
  reserve(out, SEGMENT_HEADER_WORDS);
}

void emit_segment_end(emitter_t *out) {
  exec(out, PIO_IRQ_0);
  out->cycles += out->ticks * out->divider;
  out->segments++;
  if (out->full) return;
  uint16_t *header = out->stream->words + out->segment;
  header[SEGMENT_LENGTH] = (uint16_t)(out->stream->length - out->segment - SEGMENT_HEADER_WORDS);
  header[SEGMENT_DIVIDER] = out->divider;
  header[SEGMENT_PWCLK] = out->pwclk;
  header[SEGMENT_PULL] = out->pull;
}

uint16_t *emit_shift(emitter_t *out, uint32_t count, bool capture) {
  run(out, capture ? LOOP_READ : LOOP_SHIFT, count * 16, capture ? 4 : 2);
  if (capture) out->captured_bits += count * 16;
  return reserve(out, count);
}

void emit_fill(emitter_t *out, bool level, uint32_t count, bool capture) {
  set_sdi_and_le(out, level ? LEVEL_SDI : 0);
  if (capture) out->captured_bits += count * 16;
  while (count) {
    const uint32_t words = count < MAX_RUN_WORDS ? count : MAX_RUN_WORDS;
    idle_run(out, capture ? LOOP_READ_FILL : LOOP_FILL, words * 16, capture ? 4 : 2);
    count -= words;
  }
}

// Moves bit n to bit 2n.
static uint32_t spread(uint32_t bits) {
  bits = (bits | bits << 8) & 0x00ff00ffu;
  bits = (bits | bits << 4) & 0x0f0f0f0fu;
  bits = (bits | bits << 2) & 0x33333333u;
  return (bits | bits << 1) & 0x55555555u;
}

void emit_latched_word(emitter_t *out, uint16_t word, unsigned latch_clocks) {
  const uint32_t pairs = spread(word) | spread((1u << latch_clocks) - 1) << 1;
  run(out, LOOP_TAIL, 16, 2);
  put(out, (uint16_t)(pairs >> 16));
  put(out, (uint16_t)pairs);
  set_sdi_and_le(out, word & LEVEL_SDI);
}

void emit_pins(emitter_t *out, uint8_t levels) {
  emit_oe(out, levels & LEVEL_OE);
  set_sdi_and_le(out, levels);
}

void emit_clock(emitter_t *out, uint8_t levels) {
  emit_pins(out, levels);
  exec(out, (levels & LEVEL_CAPTURE ? PIO_IN_PINS_1 : PIO_NOP) | PIO_CLK_HIGH);
  if (levels & LEVEL_CAPTURE) out->captured_bits++;
}

void emit_delay(emitter_t *out, uint32_t ticks) {
  // Each long run leaves enough for a short one to make the total exact.
  while (ticks > RUN_TICKS + MAX_RUN_COUNT) {
    uint32_t count = (ticks - RUN_TICKS - EXEC_TICKS) / LONG_WAIT_TICKS;
    if (count > MAX_RUN_COUNT) count = MAX_RUN_COUNT;
    idle_run(out, LOOP_LONG_WAIT, count, LONG_WAIT_TICKS);
    ticks -= RUN_TICKS + count * LONG_WAIT_TICKS;
  }
  if (ticks > MAX_NOP_TICKS) {
    idle_run(out, LOOP_WAIT, ticks - RUN_TICKS, 1);
  } else if (ticks) {
    const uint32_t delay = ticks > EXEC_TICKS ? ticks - EXEC_TICKS : 0;
    exec(out, (uint16_t)(PIO_NOP | delay << PIO_DELAY_SHIFT));
    out->ticks += delay;
  }
}

void emit_hold(emitter_t *out, uint32_t ticks) {
  if (!out->oe_low) emit_oe(out, false);
  const uint32_t spent = out->ticks - out->oe_fell + EXEC_TICKS;
  if (ticks > spent) emit_delay(out, ticks - spent);
  emit_oe(out, true);
}

void emit_capture_end(emitter_t *out) {
  const uint32_t missing = -out->captured_bits & 7;
  if (missing) exec(out, (uint16_t)(PIO_IN_NULL | missing));
  out->captured_bits += missing;
}
