// The eight bytes that tell one bridge from another, and stay the same from one boot to the next.
#pragma once

#include <stdint.h>

#define BOARD_ID_BYTES 8

// It may write to flash, so it comes before USB and the watchdog start.
void board_id_read(uint8_t id[BOARD_ID_BYTES]);
