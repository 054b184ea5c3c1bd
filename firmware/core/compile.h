// Checks a host's program whole, and turns it into a stream.
#pragma once

#include <stddef.h>

#include "stream.h"
#include "wire.h"

// `stream` brings its words and capacity. `breathe` is called between bursts, so that USB keeps
// moving during a long program. On a failure, `failed_at` is the offset of the op at fault.
status_t compile(const uint8_t *program, size_t length, stream_t *stream, void (*breathe)(void),
                 uint32_t *failed_at);
