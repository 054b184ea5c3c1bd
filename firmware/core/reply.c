#include "reply.h"

#include <string.h>

#include "hal.h"

#define RATES_BYTES 8

// Apart, since a dropped program may still be capturing while a new host's HELLO is answered.
static uint8_t played[REPLY_HEADER_BYTES + RATES_BYTES + MAX_CAPTURE_BYTES + CRC_BYTES] UNCLEARED;
static uint8_t other[64];

uint8_t *reply_capture(void) { return played + REPLY_HEADER_BYTES + RATES_BYTES; }

static uint8_t *put_bytes(uint8_t *at, const void *bytes, size_t count) {
  memcpy(at, bytes, count);
  return at + count;
}

static uint8_t *put_rates(uint8_t *at, const counters_t *counters) {
  return put_u32(put_u32(at, counters->clock_hz), player_pwclk_hz());
}

static uint8_t *put_hello(uint8_t *at) {
  const identity_t *identity = board_identity();
  at = put_bytes(at, "SINK", 4);
  *at++ = PROTOCOL_VERSION;
  at = put_bytes(at, identity->version, sizeof identity->version);
  at = put_bytes(at, identity->board_id, sizeof identity->board_id);
  at = put_bytes(at, identity->source_hash, sizeof identity->source_hash);
  at = put_u32(at, MAX_PROGRAM_BYTES);
  at = put_u32(at, MAX_STREAM_WORDS);
  at = put_u32(at, MAX_CAPTURE_BYTES * 8);
  *at++ = PROGRAM_SLOTS;
  return put_u32(at, CAN_SET_WIRING | CAN_PATCH | CAN_BLANK);
}

static uint8_t *put_status(uint8_t *at, const counters_t *counters) {
  at = put_rates(at, counters);
  at = put_u32(at, board_time_ms());
  at = put_u32(at, counters->programs);
  at = put_u32(at, counters->bad_frames);
  at = put_u32(at, counters->refused);
  at = put_u32(at, counters->failsafes);
  at = put_u32(at, counters->stalls);
  *at++ = (uint8_t)(player_repeating() | board_identity()->reset_by_watchdog << 1);
  return at;
}

void reply_start(frame_encoder_t *encoder, const job_t *job, const counters_t *counters) {
  uint8_t *const message = job->stream ? played : other;
  uint8_t *at = message;
  *at++ = job->type | MSG_REPLY;
  *at++ = (uint8_t)job->sequence;
  *at++ = (uint8_t)(job->sequence >> 8);
  *at++ = (uint8_t)job->status;
  if (job->status != STATUS_OK) {
    at = put_u32(at, job->failed_at);
  } else if (job->stream) {
    at = put_rates(at, counters) + job->stream->capture_bytes;
  } else if (job->type == MSG_HELLO) {
    at = put_hello(at);
  } else if (job->type == MSG_STATUS) {
    at = put_status(at, counters);
  }
  frame_encoder_init(encoder, message, (size_t)(at - message));
}
