// The conversation with a host: reads requests, judges them, and notices when the host is gone.
#pragma once

#include <stdbool.h>

void session_init(void);
// Does what can be done without waiting, and returns whether anything moved.
bool session_poll(void);
bool session_has_host(void);
