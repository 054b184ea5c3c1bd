// Plays streams by PIO and DMA. The rest of its interface is in core/hal.h.
#pragma once

// Takes the pins, at their idle levels.
void player_init(void);
// Leaves the pins at their idle levels. A stream that is cut short is followed by the failsafe.
void player_shut_down(void);
