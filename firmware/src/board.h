// Identity, time, sleep, the watchdog and the LED. The rest of its interface is in core/hal.h.
#pragma once

#include <stdbool.h>

typedef enum { LINK_SUSPENDED, LINK_POWER_ONLY, LINK_WAITING, LINK_CONNECTED } link_state_t;

void board_init(void);
void board_feed_watchdog(void);
// True once the main loop has hung for so long that the watchdog is about to reset the board.
bool board_is_hung(void);
// Tells the main loop, from an interrupt, that there is work.
void board_wake(void);
// Sleeps until an interrupt, unless one came since the last call or `busy` finds work.
void board_sleep(bool (*busy)(void));
void board_show_link(link_state_t state);
