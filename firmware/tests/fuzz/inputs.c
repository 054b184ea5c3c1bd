// Makes inputs that are nearly right: those reach further into a parser than noise does.
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"

static uint64_t state;

void seed_random(uint64_t seed) { state = seed; }

// SplitMix64.
static uint32_t next(void) {
  uint64_t mixed = state += 0x9e3779b97f4a7c15u;
  mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9u;
  mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111ebu;
  return (uint32_t)(mixed >> 32);
}

uint32_t below(uint32_t limit) { return next() % limit; }

bool one_in(uint32_t odds) { return !below(odds); }

uint32_t any_size(unsigned bits) { return below(1u << below(bits + 1)); }

static uint32_t at_a_limit(void) {
  static const uint32_t LIMITS[] = {0,     16,    255,    4096,     12288,      24576,     32768,
                                    49152, 65535, 100000, 30000000, 1000000000, 0x80000000};
  const uint32_t limit = LIMITS[below(sizeof LIMITS / sizeof *LIMITS)];
  return limit + below(3) - 1;
}

static uint32_t usually(uint32_t value) { return one_in(40) ? at_a_limit() : value; }

void add(bytes_t *to, uint32_t value, unsigned count) {
  for (; count && to->length < MAX_INPUT_BYTES; count--, value >>= 8) {
    to->at[to->length++] = (uint8_t)value;
  }
}

// Zeros decide how COBS cuts its blocks, so there are none, few or many.
void add_noise(bytes_t *to, size_t count) {
  const uint32_t zero_odds = any_size(10);
  while (count--) add(to, zero_odds && one_in(zero_odds) ? 0 : 1 + below(255), 1);
}

static uint32_t burst_flags(uint32_t own_flag) {
  const uint32_t flags = one_in(3) ? 0x10 : below(2) ? below(16) : 0;
  return usually(one_in(2) ? flags | own_flag : flags);
}

static void add_shift(bytes_t *to) {
  const uint8_t flags = (uint8_t)burst_flags(0x20);
  const uint8_t rounds = (uint8_t)usually(1 + any_size(4));
  const uint16_t words = (uint16_t)usually(1 + any_size(one_in(20) ? 13 : 5));
  add(to, 6u | flags << 8 | rounds << 16, 3);
  add(to, words, 2);
  const size_t bytes = ((size_t)rounds * words * (flags & 0x20 ? 3 : 4) + 1) / 2;
  add_noise(to, bytes < 66000 ? bytes : 10);
}

wiring_t any_wiring(void) {
  const uint16_t flags = (uint16_t)below(32), mask = (uint16_t)(any_size(16) & 0xfeff);
  if (one_in(3)) return (wiring_t){flags, 0, 0};
  if (mask && one_in(3)) return (wiring_t){flags | NO_OFF_LEVELS, mask, 0};
  return (wiring_t){flags, mask, (uint16_t)(below(0x10000) & mask)};
}

static void add_op(bytes_t *to, wiring_t wiring) {
  const uint32_t op = wiring.row_mask && one_in(5) ? 11 : 1 + below(11);
  if (op == 6) {
    add_shift(to);
    return;
  }
  if (op == 10 && !one_in(4)) return;
  add(to, op, 1);
  if (op <= 2) add(to, usually(op == 2 && one_in(3) ? 0 : 100000 + any_size(24)), 4);
  if (op == 3) add(to, usually(below(3)), 1);
  if (op == 4) add(to, usually(below(8)), 1);
  if (op == 5) {
    uint8_t count = (uint8_t)usually(1 + below(8));
    for (add(to, count, 1); count; count--) add(to, below(16), 1);
  }
  if (op == 7) {
    add(to, burst_flags(0x40), 1);
    add(to, usually(1 + any_size(13)), 2);
  }
  if (op == 8 || op == 9) add(to, usually(one_in(4) ? below(12000000) : any_size(29)), 4);
  if (op == 11) add(to, usually(one_in(3) ? wiring.rows_off : any_size(16) & wiring.row_mask), 2);
}

void add_program(bytes_t *to, wiring_t wiring) {
  for (uint32_t ops = any_size(5); ops; ops--) add_op(to, wiring);
  if (!one_in(30)) return;
  // One op many times over is what reaches the limits of room and of time.
  const size_t start = to->length;
  add_op(to, wiring);
  const size_t length = to->length - start;
  for (size_t left = length * any_size(13); left && to->length < 60000; left--) {
    add(to, to->at[to->length - length], 1);
  }
}

static uint32_t checksum(const uint8_t *bytes, size_t length) {
  uint32_t crc = ~0u;
  for (size_t at = 0; at < length; at++) {
    crc ^= bytes[at];
    for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xedb88320u : 0);
  }
  return ~crc;
}

void add_patch(bytes_t *to, const bytes_t *old, const bytes_t *new) {
  const size_t common = old->length < new->length ? old->length : new->length;
  const size_t tail = one_in(2) ? below((uint32_t)common + 1) : 0, head = new->length - tail;
  add(to, (uint32_t) new->length, 2);
  add(to, (uint32_t)tail, 2);
  add(to, checksum(new->at, new->length), 4);
  for (size_t at = 0, position = 0; at < new->length; at++) {
    const size_t from = at < head ? at : old->length - (new->length - at);
    if (from < old->length && old->at[from] == new->at[at]) continue;
    for (; at - position > 1023; position += 1023) add(to, 1023 << 6, 2);
    const size_t count = 1 + any_size(one_in(8) ? 10 : 6) % (new->length - at);
    add(to, (uint32_t)((at - position) << 6 | (count < 63 ? count : 63)), 2);
    if (count >= 63) add(to, (uint32_t)count, 2);
    for (position = at; position < at + count; position++) add(to, new->at[position], 1);
    at = position - 1;
  }
}

void add_frame(bytes_t *to, const uint8_t *message, size_t length) {
  const uint32_t crc = checksum(message, length);
  CHECK(to->length + length + length / 254 + 8 <= MAX_INPUT_BYTES);
  add(to, 0x0100, 2);
  size_t code_at = to->length - 1;
  for (size_t at = 0; at < length + 4; at++) {
    const uint8_t byte = at < length ? message[at] : (uint8_t)(crc >> 8 * (at - length));
    if (byte) add(to, byte, 1);
    if (!byte || ++to->at[code_at] == 0xff) {
      code_at = to->length;
      add(to, 1, 1);
    }
  }
  add(to, 0, 1);
}

void mutate(bytes_t *bytes) {
  for (uint32_t changes = 1 + any_size(2); changes && bytes->length; changes--) {
    uint8_t *at = bytes->at + below((uint32_t)bytes->length);
    const size_t rest = (size_t)(bytes->at + bytes->length - at);
    const size_t span = 1 + any_size(6) % rest;
    const uint32_t kind = below(5);
    if (kind == 0) *at ^= (uint8_t)(1 << below(8));
    if (kind == 1) *at = (uint8_t)at_a_limit();
    if (kind == 2) bytes->length -= rest;
    if (kind == 3) {
      memmove(at, at + span, rest - span);
      bytes->length -= span;
    }
    if (kind == 4 && bytes->length + span <= MAX_INPUT_BYTES) {
      memmove(at + span, at, rest);
      bytes->length += span;
    }
  }
}

uint8_t *exact_copy(const uint8_t *bytes, size_t length) {
  return memcpy(malloc(length), bytes, length);
}
