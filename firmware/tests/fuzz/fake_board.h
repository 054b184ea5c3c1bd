// core/hal.h on the host, with a check of each rule that the real board takes on trust.
#pragma once

#include "fuzz.h"
#include "hal.h"

typedef struct {
  // What the host has sent, and how much of it the firmware has read.
  const bytes_t *sent[PORT_COUNT];
  size_t read[PORT_COUNT];
  size_t write_room;
  bool host_left;
  uint32_t time_ms;
  // Of the host's programs, and the last of them.
  uint32_t plays;
  const stream_t *played;
  wiring_t wiring;
  // The start of the last whole reply.
  uint8_t reply[4];
} fake_board_t;

extern fake_board_t board;

void fake_board_reset(void);
// The stream that is playing reaches its end.
void fake_board_end_pass(void);
// It stops short, and the player gives it up.
void fake_board_stall(void);
