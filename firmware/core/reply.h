// The bytes of each reply.
#pragma once

#include "frame.h"
#include "job.h"

// Where the player puts SDO's samples: inside the buffer that a PLAY's reply is sent from.
uint8_t *reply_capture(void);
void reply_start(frame_encoder_t *encoder, const job_t *job, const counters_t *counters);
