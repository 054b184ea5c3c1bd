#include "board.h"

#include <string.h>

#include "board_id.h"
#include "hal.h"
#include "hardware/gpio.h"
#include "hardware/sync.h"
#include "hardware/watchdog.h"
#include "pico/time.h"
#include "pins.h"

#define TICK_MS 100
#define WATCHDOG_MS 2000
// A pass of a repeating program takes a second at most, and the failsafe needs time after it.
#define HUNG_US 500000u

static identity_t identity = {.version = {FIRMWARE_VERSION}, .source_hash = {SOURCE_HASH}};
static repeating_timer_t tick;
static volatile bool woken;
static volatile uint32_t ticks;
static volatile uint32_t fed_us;

// Time-outs, the LED and the watchdog all live in the main loop, which this keeps turning.
static bool on_tick(repeating_timer_t *timer) {
  (void)timer;
  ticks++;
  board_wake();
  return true;
}

void board_init(void) {
  board_id_read(identity.board_id);
  identity.reset_by_watchdog = watchdog_enable_caused_reboot();
  gpio_init(PIN_LED);
  gpio_set_dir(PIN_LED, GPIO_OUT);
  add_repeating_timer_ms(-TICK_MS, on_tick, NULL, &tick);
  watchdog_enable(WATCHDOG_MS, true);
}

void board_feed_watchdog(void) {
  watchdog_update();
  fed_us = time_us_32();
}

bool board_is_hung(void) { return time_us_32() - fed_us > HUNG_US; }

const identity_t *board_identity(void) { return &identity; }

// Counted from the microsecond timer without a 64-bit division, as it runs for every USB packet.
uint32_t board_time_ms(void) {
  static uint32_t counted_us, ms;
  const uint32_t elapsed_us = time_us_32() - counted_us;
  if (elapsed_us >= 1000) {
    const uint32_t elapsed_ms = elapsed_us / 1000;
    ms += elapsed_ms;
    counted_us += elapsed_ms * 1000;
  }
  return ms;
}

void board_wake(void) { woken = true; }

void board_sleep(bool (*busy)(void)) {
  // A pending interrupt ends WFI even while masked, so none is lost between the test and the sleep.
  const uint32_t interrupts = save_and_disable_interrupts();
  if (!woken && !busy()) __wfi();
  woken = false;
  restore_interrupts(interrupts);
}

void board_show_link(link_state_t state) {
  // One bit for each tick of a 1.6 s cycle.
  static const uint16_t PATTERNS[] = {
      [LINK_SUSPENDED] = 0x0000,
      [LINK_POWER_ONLY] = 0x0001,
      [LINK_WAITING] = 0x00ff,
      [LINK_CONNECTED] = 0xffff,
  };
  gpio_put(PIN_LED, PATTERNS[state] >> (ticks & 15) & 1);
}
