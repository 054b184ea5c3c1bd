// Applies the wiring at the pads, so that the state machines work in the chips' own levels.
#pragma once

#include "hardware/gpio.h"
#include "wiring.h"

// The wiring from before a reset by the watchdog, if the pads were driven then.
bool pads_saved_wiring(wiring_t *wiring);
// Until a host speaks, nothing says which level is dark. Weak pulls hold the levels of plain
// wiring, and a board's own resistors can overrule them.
void pads_leave_to_resistors(void);
bool pads_are_driven(void);
// Lets go of the row lines that `wiring` does not name. They must be at their off levels.
void pads_release_rows(wiring_t wiring);
// Hands the pads to the state machines, which must be at rest, with the rows at their off levels.
void pads_connect(wiring_t wiring);
// Gives GATE to the player's PIO block or to PWCLK's.
void pads_route_gate(gpio_function_t function);
// PULL_UP and PULL_DOWN are in the chips' levels.
void pads_pull_sdo(unsigned pull);
