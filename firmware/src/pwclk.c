#include "pwclk.h"

#include "hal.h"
#include "hardware/pio.h"
#include "pads.h"
#include "pins.h"
#include "pwclk.pio.h"
#include "wire.h"

#define PWCLK_PIO pio1
#define SM 0
// 100 ns: the least that OE may be low or high, and five times what PWCLK needs.
#define SETTLE_CYCLES 12

static volatile uint16_t running = PWCLK_STOP;

void pwclk_init(void) {
  pio_add_program_at_offset(PWCLK_PIO, &pwclk_program, 0);
  pio_sm_config config = pwclk_program_get_default_config(0);
  sm_config_set_sideset_pins(&config, PIN_GATE);
  pio_sm_init(PWCLK_PIO, SM, 0, &config);
  pio_sm_set_pins_with_mask(PWCLK_PIO, SM, 1u << PIN_GATE, 1u << PIN_GATE);
  pio_sm_set_consecutive_pindirs(PWCLK_PIO, SM, PIN_GATE, 1, true);
}

void pwclk_set(uint16_t divider) {
  if (divider == running) return;
  // Halted, the pin keeps its level a while and only then goes high: no runt pulse either way.
  pio_sm_set_enabled(PWCLK_PIO, SM, false);
  busy_wait_at_least_cycles(SETTLE_CYCLES);
  pio_sm_exec(PWCLK_PIO, SM, pio_encode_jmp(0) | pio_encode_sideset(1, 1));
  busy_wait_at_least_cycles(SETTLE_CYCLES);
  running = divider;
  if (divider == PWCLK_STOP) {
    pads_route_gate(GPIO_FUNC_PIO0);
    return;
  }
  pio_sm_set_clkdiv_int_frac(PWCLK_PIO, SM, divider, 0);
  pio_sm_clkdiv_restart(PWCLK_PIO, SM);
  pads_route_gate(GPIO_FUNC_PIO1);
  pio_sm_set_enabled(PWCLK_PIO, SM, true);
}

uint32_t player_pwclk_hz(void) {
  const uint16_t divider = running;
  return divider == PWCLK_STOP ? 0 : SYSTEM_HZ / 2 / divider;
}
