// Seeded fuzzing of core/ on the host. Each case makes its own input from its seed.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "stream.h"
#include "wiring.h"

#define CHECK(condition) ((condition) ? (void)0 : fail(#condition, __FILE__, __LINE__))
_Noreturn void fail(const char *condition, const char *file, int line);

// Room for the largest input, which is well past the firmware's limits.
#define MAX_INPUT_BYTES 140000u

typedef struct {
  uint8_t at[MAX_INPUT_BYTES];
  size_t length;
} bytes_t;

// inputs.c
void seed_random(uint64_t seed);
uint32_t below(uint32_t limit);
bool one_in(uint32_t odds);
// Below 2 to the power of `bits`, with small sizes as likely as large ones.
uint32_t any_size(unsigned bits);
void add(bytes_t *to, uint32_t value, unsigned count);
void add_noise(bytes_t *to, size_t count);
wiring_t any_wiring(void);
void add_program(bytes_t *to, wiring_t wiring);
// The body of a PATCH, after its flags, that turns `old` into `new`.
void add_patch(bytes_t *to, const bytes_t *old, const bytes_t *new);
// Written apart from core/frame.c, so that each checks the other.
void add_frame(bytes_t *to, const uint8_t *message, size_t length);
void mutate(bytes_t *bytes);
// On the heap and no larger than asked, so that the sanitizer sees one byte too many.
uint8_t *exact_copy(const uint8_t *bytes, size_t length);

// Fails unless the state machine could play this stream to its end, as the stream describes itself,
// with no row lit for too long or at the end of a pass.
void check_stream(const stream_t *stream, wiring_t wiring);

// One case each. They return whether the input was accepted, to show that both paths are reached.
bool fuzz_frame(void);
bool fuzz_program(void);
bool fuzz_session(void);
