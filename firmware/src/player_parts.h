// The state machine and the DMA channels that play a stream.
#pragma once

#define PLAYER_PIO pio0
#define SM 0
#define FEED_CHANNEL 0
#define CAPTURE_CHANNEL 1
