// The protocol's numbers, as docs/protocol.md gives them. Everything is little-endian.
#pragma once

#include <stdint.h>

#define PROTOCOL_VERSION 1
#define SYSTEM_HZ 120000000u
#define CYCLES_PER_US (SYSTEM_HZ / 1000000u)

#define MAX_PROGRAM_BYTES 49152u
#define MAX_STREAM_WORDS 32768u
#define MAX_FAILSAFE_WORDS 2304u
#define MAX_CAPTURE_BYTES 24576u
#define PROGRAM_SLOTS 2
#define MAX_GROWTH_BYTES 256u  // That one PATCH adds to a program.
#define MAX_ROW_LIT_US 10000u

enum { CAN_SET_WIRING = 1, CAN_PATCH = 2, CAN_BLANK = 4 };

#define REQUEST_HEADER_BYTES 3  // type, sequence
#define REPLY_HEADER_BYTES 4    // type, sequence, status
#define PLAY_PREFIX_BYTES 1     // flags
#define CRC_BYTES 4

enum {
  MSG_HELLO = 0x01,
  MSG_STATUS = 0x02,
  MSG_PLAY = 0x03,
  MSG_FAILSAFE = 0x04,
  MSG_BOOT = 0x05,
  MSG_WIRING = 0x06,
  MSG_PATCH = 0x07,
  MSG_BLANK = 0x08,
  MSG_NOTICE = 0x7f,  // Only as a reply, to a frame that could not be read.
  MSG_REPLY = 0x80,
};

#define PLAY_URGENT 0x01

typedef enum {
  STATUS_OK = 0,
  STATUS_BAD_FRAME = 1,
  STATUS_UNKNOWN_TYPE = 2,
  STATUS_BAD_LENGTH = 3,
  STATUS_TOO_LARGE = 4,
  STATUS_UNKNOWN_OP = 5,
  STATUS_BAD_ARGUMENT = 6,
  STATUS_TOO_LONG = 7,
  STATUS_STALE = 8,
  STATUS_CANCELLED = 9,
  STATUS_STALLED = 10,
  STATUS_ROW_HELD = 11,
  STATUS_MISMATCH = 12,
} status_t;

static inline uint16_t get_u16(const uint8_t *at) { return (uint16_t)(at[0] | at[1] << 8); }

static inline uint32_t get_u32(const uint8_t *at) {
  return get_u16(at) | (uint32_t)get_u16(at + 2) << 16;
}

static inline uint8_t *put_u32(uint8_t *at, uint32_t value) {
  for (int shift = 0; shift < 32; shift += 8) *at++ = (uint8_t)(value >> shift);
  return at;
}
