// What lies between the pins and the chips, as a WIRING request gives it. Zeros are plain wiring.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
  INVERT_SDI = 0x01,
  INVERT_LE = 0x02,
  INVERT_OE = 0x04,
  INVERT_CLK = 0x08,
  INVERT_SDO = 0x10,
  // Every code selects some row, so that only OE darkens one.
  NO_OFF_LEVELS = 0x80,
  WIRING_FLAGS = 0x9f,
};

// Bit n is GP(7+n). GP15 is left to the workaround for erratum RP2040-E5.
#define ROW_LINES 0xfeffu

typedef struct {
  uint16_t flags;
  uint16_t row_mask;
  uint16_t rows_off;
} wiring_t;

static inline bool is_wiring(wiring_t wiring) {
  if (wiring.flags & ~WIRING_FLAGS || wiring.row_mask & ~ROW_LINES) return false;
  if (wiring.flags & NO_OFF_LEVELS) return wiring.row_mask && !wiring.rows_off;
  return !(wiring.rows_off & ~wiring.row_mask);
}
