// PWCLK, from a state machine of the second PIO block. The pin's function select decides whether
// it or the player's OE reaches the pad, so the two never contend.
#pragma once

#include <stdint.h>

void pwclk_init(void);
// Takes a divider, or PWCLK_STOP to hand the pin back to the player, high.
void pwclk_set(uint16_t divider);
