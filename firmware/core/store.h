// Where requests are received. The last program stays there, so that a PATCH can edit it.
#pragma once

#include "frame.h"
#include "wire.h"

void store_init(void);
// Readies a decoder for the next frame, in the room behind the kept program.
void store_listen(frame_decoder_t *decoder);
// Once a frame's type is known. One that brings a whole program takes the kept one's place.
void store_make_room(frame_decoder_t *decoder);
// Keeps the program of the PLAY that was just received.
void store_keep(size_t length);
// Turns the kept program into the one that `patch` describes. After a failure none is kept.
status_t store_patch(const uint8_t *patch, size_t length);
const uint8_t *store_program(size_t *length);
