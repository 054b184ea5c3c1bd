// Plays streams by PIO and DMA. The rest of its interface is in core/hal.h.
#pragma once

// The pins are driven from the first stream or change of wiring.
void player_init(void);
// Leaves the pins at their idle levels. A stream that is cut short is followed by the failsafe.
void player_shut_down(void);
