// Acts on each kind of request, and keeps what they set: programs, the failsafe and the wiring.
#pragma once

#include "jobs.h"

void requests_init(void);
// Fills in the job. Returns false if the request must wait; USB then pushes back on the host.
bool requests_take(job_t *job, const uint8_t *body, size_t length);

// Whether a host that goes away calls for the failsafe, and after how long a silence (0 for never).
bool failsafe_is_set(void);
uint16_t failsafe_timeout_ms(void);
// Whether a program was taken since the failsafe last played.
bool failsafe_is_due(void);
// Ends a repeating program after its pass, and plays the failsafe if it is due.
void go_dark(void);

// Goes dark, as the first step towards the boot loader.
void request_boot(void);
// True once a requested reboot has nothing left to wait for.
bool may_boot(void);
