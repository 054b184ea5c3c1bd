// The requests that wait for a reply. They are played and answered strictly in order.
#pragma once

#include "hal.h"
#include "job.h"

extern counters_t counters;

void jobs_init(void);
bool jobs_full(void);
bool jobs_empty(void);
void jobs_add(job_t job);
bool jobs_use(const stream_t *stream);
// Programs that have not begun are answered as cancelled.
void jobs_cancel_waiting(void);
// Forgets every job, for a host that is gone. A program that has begun still plays to its end.
void jobs_drop(void);
// Plays a stream that no request waits for, ahead of those that have not begun.
void jobs_interject(const stream_t *stream);
// Returns whether anything moved.
bool jobs_poll(port_t port);
