// Checks a host's program whole, and turns it into a stream.
#pragma once

#include <stddef.h>

#include "stream.h"
#include "wire.h"
#include "wiring.h"

typedef struct {
  const uint8_t *bytes;
  size_t length;
  wiring_t wiring;
  bool ignores_rows;      // A failsafe outlasts the wiring, so its ROWS ops only take their time.
  void (*breathe)(void);  // Called between bursts, so that USB keeps moving during a long program.
} source_t;

// `stream` brings its words and capacity. On a failure, `failed_at` is the offset of the op at
// fault.
status_t compile(const source_t *source, stream_t *stream, uint32_t *failed_at);
