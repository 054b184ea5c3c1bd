// All that core/ needs of the board. src/ provides it on the RP2040, and tests/ on the host.
#pragma once

#include <stddef.h>

#include "stream.h"
#include "wiring.h"

// Buffers that need no clearing at boot.
#ifdef PICO_BUILD
#define UNCLEARED __attribute__((section(".uninitialized_data.core"), aligned(4)))
#else
#define UNCLEARED
#endif

typedef enum { PORT_CDC, PORT_VENDOR, PORT_COUNT } port_t;

void usb_service(void);
size_t usb_read(port_t port, uint8_t *bytes, size_t capacity);
size_t usb_write_room(port_t port);
// Takes no more than `usb_write_room` allows.
void usb_write(port_t port, const uint8_t *bytes, size_t count);
// True while the bus is suspended or unconfigured, and once after the port is closed.
bool usb_host_left(port_t port);

// Whether every stream that was handed over has been played through once.
bool player_ready(void);
// Only when ready. A stream that is repeating ends its pass first.
void player_play(const stream_t *stream, uint8_t *capture);
bool player_uses(const stream_t *stream);
bool player_repeating(void);
// What the player plays by itself after a stall, and before the watchdog resets it; NULL for none.
void player_set_failsafe(const stream_t *stream);
// True once for each stall. The player has stopped, gone dark, and is not ready until asked this.
bool player_stalled(void);
// Only when nothing plays. The pins come to rest under the new wiring, with PWCLK stopped.
void player_set_wiring(wiring_t wiring);
wiring_t player_wiring(void);
uint32_t player_pwclk_hz(void);

typedef struct {
  uint8_t version[3];
  uint8_t board_id[8];
  uint8_t source_hash[8];
  bool reset_by_watchdog;
} identity_t;

const identity_t *board_identity(void);
uint32_t board_time_ms(void);
