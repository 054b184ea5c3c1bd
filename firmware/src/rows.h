// The row lines: a second state machine beside the player's, with a DMA channel of its own.
#pragma once

#include <stdint.h>

void rows_init(void);
// Queues the levels that the player will ask for, in order.
void rows_feed(const uint16_t *levels, uint32_t count);
// Forgets what is queued, and sets all the lines at once.
void rows_reset(uint16_t levels);
