// The conversation with a host: reads requests, judges them, and notices when the host is gone.
#pragma once

#include <stdbool.h>

void session_init(void);
// Does what can be done without waiting, and returns whether anything moved.
bool session_poll(void);
bool session_has_host(void);
// Plays the failsafe, as the first step towards the boot loader.
void session_request_boot(void);
// True once a requested reboot has nothing left to wait for.
bool session_may_boot(void);
