// Tells a player that has stalled from one that is in a long wait.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define STALL_CHECK_US 1000u

// At the start of each segment.
void stall_forget(void);
// To be asked every STALL_CHECK_US while a segment plays.
bool stall_found(uint32_t longest_run_us);
