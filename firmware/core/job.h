// A request that waits for its reply, and the counts that STATUS gives.
#pragma once

#include "stream.h"
#include "wire.h"

typedef struct {
  uint8_t type;
  uint16_t sequence;
  status_t status;
  uint32_t failed_at;
  const stream_t *stream;  // To play before the reply, or NULL.
} job_t;

typedef struct {
  uint32_t programs;
  uint32_t bad_frames;
  uint32_t refused;
  uint32_t failsafes;
  uint32_t stalls;
  uint32_t clock_hz;
} counters_t;
