// Plays streams by PIO and DMA. The rest of its interface is in core/hal.h.
#pragma once

// Takes the pins, at their idle levels.
void player_init(void);
// Stops at once, with the pins at their idle levels and no row lit.
void player_abort(void);
