#include "pads.h"

#include "hardware/watchdog.h"
#include "pico/time.h"
#include "pins.h"
#include "stream.h"

// The boot ROM uses the other scratch registers.
#define SAVED_FLAGS watchdog_hw->scratch[2]
#define SAVED_ROWS watchdog_hw->scratch[3]
// Time for a row switch to turn off while its line is still driven.
#define ROW_OFF_US 100
// More than any chip's set-up and hold times, with an inverter's delay.
#define SETTLE_US 1

// Marks the scratch registers as this firmware's, and the pads as driven.
#define SAVED_MARK 0x53420000u

static wiring_t connected;
static bool driven;

bool pads_saved_wiring(wiring_t *wiring) {
  const wiring_t saved = {(uint16_t)SAVED_FLAGS, (uint16_t)SAVED_ROWS, SAVED_ROWS >> 16};
  const bool marked = SAVED_FLAGS == (SAVED_MARK | saved.flags);
  if (!watchdog_enable_caused_reboot() || !marked || !is_wiring(saved)) return false;
  *wiring = saved;
  return true;
}

void pads_leave_to_resistors(void) {
  SAVED_FLAGS = 0;
  // The other pads are pulled down from reset.
  gpio_pull_up(PIN_GATE);
}

bool pads_are_driven(void) { return driven; }

// One write: the SDK's gpio_set_function clears the inversion, which would show as a glitch.
static void route(uint pin, gpio_function_t function, bool inverted) {
  io_bank0_hw->io[pin].ctrl = function << IO_BANK0_GPIO0_CTRL_FUNCSEL_LSB |
                              (inverted ? GPIO_OVERRIDE_INVERT : GPIO_OVERRIDE_NORMAL)
                                  << IO_BANK0_GPIO0_CTRL_OUTOVER_LSB;
}

static void connect_output(uint pin, bool inverted, bool rests_high) {
  // Enough for several chips' inputs. Slew stays limited: a wire that rings clocks twice.
  gpio_set_drive_strength(pin, GPIO_DRIVE_STRENGTH_8MA);
  route(pin, GPIO_FUNC_PIO0, inverted);
  gpio_set_pulls(pin, rests_high != inverted, rests_high == inverted);
}

void pads_release_rows(wiring_t wiring) {
  if (connected.row_mask) busy_wait_us_32(ROW_OFF_US);
  // A released line keeps the pull towards its off level.
  const uint32_t released = connected.row_mask & ~wiring.row_mask;
  for (uint line = 0; line < ROW_PIN_SPAN; line++) {
    if (released >> line & 1) route(PIN_FIRST_ROW + line, GPIO_FUNC_NULL, false);
  }
}

void pads_connect(wiring_t wiring) {
  connected = wiring;
  driven = true;
  SAVED_FLAGS = SAVED_MARK | wiring.flags;
  SAVED_ROWS = wiring.row_mask | (uint32_t)wiring.rows_off << 16;
  // A line whose inversion changes makes one edge, to its resting level. In this order the outputs
  // are off before the latch closes, and the latch is closed before CLK moves.
  connect_output(PIN_GATE, wiring.flags & INVERT_OE, true);
  for (uint line = 0; line < ROW_PIN_SPAN; line++) {
    if (!(wiring.row_mask >> line & 1)) continue;
    connect_output(PIN_FIRST_ROW + line, false, wiring.rows_off >> line & 1);
  }
  connect_output(PIN_LE, wiring.flags & INVERT_LE, false);
  busy_wait_us_32(SETTLE_US);
  connect_output(PIN_SDI, wiring.flags & INVERT_SDI, false);
  connect_output(PIN_CLK, wiring.flags & INVERT_CLK, false);
  gpio_set_function(PIN_SDO, GPIO_FUNC_PIO0);
  if (wiring.flags & INVERT_SDO) gpio_set_inover(PIN_SDO, GPIO_OVERRIDE_INVERT);
  pads_pull_sdo(PULL_DOWN);
}

void pads_route_gate(gpio_function_t function) {
  route(PIN_GATE, function, connected.flags & INVERT_OE);
}

void pads_pull_sdo(unsigned pull) {
  const bool inverted = connected.flags & INVERT_SDO;
  gpio_set_pulls(PIN_SDO, pull == (inverted ? PULL_DOWN : PULL_UP),
                 pull == (inverted ? PULL_UP : PULL_DOWN));
}
