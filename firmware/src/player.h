// Plays streams by PIO and DMA. The rest of its interface is in core/hal.h.
#pragma once

// Takes the pins, at their idle levels.
void player_init(void);
