#include "player.h"

#include <assert.h>

#include "board.h"
#include "hal.h"
#include "hardware/dma.h"
#include "hardware/irq.h"
#include "hardware/pio.h"
#include "hardware/structs/busctrl.h"
#include "hardware/sync.h"
#include "hardware/timer.h"
#include "pads.h"
#include "pins.h"
#include "player.pio.h"
#include "player_parts.h"
#include "pwclk.h"
#include "rows.h"
#include "stall.h"

#define STALL_ALARM 0
#define FAILSAFE_MAX_US 500000u
#define DRIVEN_PINS (1u << PIN_CLK | 1u << PIN_SDI | 1u << PIN_LE | 1u << PIN_GATE)

static_assert(player_offset_shift == LOOP_SHIFT && player_offset_tail == LOOP_TAIL &&
                  player_offset_fill == LOOP_FILL && player_offset_read == LOOP_READ &&
                  player_offset_read_fill == LOOP_READ_FILL && player_offset_pause == LOOP_WAIT &&
                  player_offset_long_pause == LOOP_LONG_WAIT,
              "core/stream.h must follow player.pio");

// Shared with the interrupts. Outside the player's own, they are read and written with interrupts
// off.
static const stream_t *current;
static const stream_t *waiting;
static uint32_t position;
static bool first_pass;
static const stream_t *volatile failsafe;
static bool stalled;
static wiring_t wiring;

static void check_later(void) { timer_hw->alarm[STALL_ALARM] = time_us_32() + STALL_CHECK_US; }

static void start_segment(void) {
  const uint16_t *header = current->words + position;
  position += SEGMENT_HEADER_WORDS + header[SEGMENT_LENGTH];
  if (header[SEGMENT_PWCLK] != PWCLK_KEEP) pwclk_set(header[SEGMENT_PWCLK]);
  pads_pull_sdo(header[SEGMENT_PULL]);
  pio_sm_set_clkdiv_int_frac(PLAYER_PIO, SM, header[SEGMENT_DIVIDER], 0);
  dma_channel_transfer_from_buffer_now(FEED_CHANNEL, header + SEGMENT_HEADER_WORDS,
                                       header[SEGMENT_LENGTH]);
  stall_forget();
  check_later();
}

static void start_waiting(void) {
  current = waiting;
  waiting = NULL;
  position = 0;
  first_pass = true;
  rows_feed(stream_rows(current), current->row_count);
}

// The segment's last word raised this, so its DMA is done and the state machine is at rest.
static void on_segment_end(void) {
  pio_interrupt_clear(PLAYER_PIO, 0);
  if (!current) return;
  if (position == current->length) {
    if (first_pass || waiting) board_wake();
    first_pass = false;
    position = current->loop_start;
    // The watchdog's reset could come in the middle of a pass, and leave its row latched.
    const bool hung = current->loops && board_is_hung();
    if (hung) waiting = failsafe;
    if (waiting) {
      start_waiting();
    } else if (current->loops && !hung) {
      rows_feed(stream_rows(current) + current->loop_row, current->row_count - current->loop_row);
    } else {
      current = NULL;
      return;
    }
  }
  start_segment();
}

static void reset_state_machine(void) {
  pio_sm_config config = player_program_get_default_config(0);
  sm_config_set_sideset_pins(&config, PIN_CLK);
  sm_config_set_out_pins(&config, PIN_SDI, 2);
  sm_config_set_set_pins(&config, PIN_GATE, 1);
  sm_config_set_in_pins(&config, PIN_SDO);
  // The bus repeats a 16-bit write in both halves, so shifting left sends its MSB first.
  sm_config_set_out_shift(&config, false, true, 16);
  sm_config_set_in_shift(&config, false, true, 8);
  pio_sm_init(PLAYER_PIO, SM, 0, &config);
  pio_sm_set_pins_with_mask(PLAYER_PIO, SM, 1u << PIN_GATE, DRIVEN_PINS);
  pio_sm_set_pindirs_with_mask(PLAYER_PIO, SM, DRIVEN_PINS, DRIVEN_PINS);
  pio_interrupt_clear(PLAYER_PIO, 0);
  pio_sm_set_enabled(PLAYER_PIO, SM, true);
}

// Stops at once, with the pins at their idle levels and the row lines off.
static void abort_stream(void) {
  const uint32_t interrupts = save_and_disable_interrupts();
  pio_sm_set_enabled(PLAYER_PIO, SM, false);
  // Where no levels select no row, the lines must not move until OE is high.
  pio_sm_exec(PLAYER_PIO, SM, pio_encode_set(pio_pins, 1));
  rows_reset(wiring.rows_off);
  dma_channel_abort(FEED_CHANNEL);
  dma_channel_abort(CAPTURE_CHANNEL);
  reset_state_machine();
  pwclk_set(PWCLK_STOP);
  current = waiting = NULL;
  first_pass = false;
  restore_interrupts(interrupts);
}

// Goes dark at once. Row bits may be latched in the chain, so the failsafe follows.
static void give_up(void) {
  const bool was_failsafe = current == failsafe;
  abort_stream();
  if (failsafe && !was_failsafe) player_play(failsafe, NULL);
}

static void on_stall_alarm(void) {
  const uint32_t interrupts = save_and_disable_interrupts();
  timer_hw->intr = 1u << STALL_ALARM;
  const bool busy = current || dma_channel_is_busy(CAPTURE_CHANNEL);
  if (busy && stall_found(current ? current->longest_run_us : 0)) {
    give_up();
    stalled = true;
    board_wake();
  } else if (busy) {
    check_later();
  }
  restore_interrupts(interrupts);
}

// A panic comes here too. No interrupt is served from now until the watchdog's reset.
void isr_hardfault(void) {
  give_up();
  for (;;) {
    if (pio_interrupt_get(PLAYER_PIO, 0)) on_segment_end();
  }
}

static void configure_dma(void) {
  // Ahead of the processor on the bus, so that no late word stretches a pulse of OE.
  busctrl_hw->priority = BUSCTRL_BUS_PRIORITY_DMA_R_BITS | BUSCTRL_BUS_PRIORITY_DMA_W_BITS;
  dma_claim_mask(1u << FEED_CHANNEL | 1u << CAPTURE_CHANNEL);
  dma_channel_config feed = dma_channel_get_default_config(FEED_CHANNEL);
  channel_config_set_transfer_data_size(&feed, DMA_SIZE_16);
  channel_config_set_dreq(&feed, pio_get_dreq(PLAYER_PIO, SM, true));
  dma_channel_configure(FEED_CHANNEL, &feed, &PLAYER_PIO->txf[SM], NULL, 0, false);

  dma_channel_config capture = dma_channel_get_default_config(CAPTURE_CHANNEL);
  channel_config_set_transfer_data_size(&capture, DMA_SIZE_8);
  channel_config_set_read_increment(&capture, false);
  channel_config_set_write_increment(&capture, true);
  channel_config_set_dreq(&capture, pio_get_dreq(PLAYER_PIO, SM, false));
  dma_channel_configure(CAPTURE_CHANNEL, &capture, NULL, &PLAYER_PIO->rxf[SM], 0, false);
}

void player_init(void) {
  pio_add_program_at_offset(PLAYER_PIO, &player_program, 0);
  reset_state_machine();
  rows_init();
  const bool known = pads_saved_wiring(&wiring);
  rows_reset(wiring.rows_off);
  if (known) {
    // Only now that the levels are right.
    pads_connect(wiring);
  } else {
    pads_leave_to_resistors();
  }
  pwclk_init();
  configure_dma();
  pio_set_irq0_source_enabled(PLAYER_PIO, pis_interrupt0, true);
  irq_set_exclusive_handler(PIO0_IRQ_0, on_segment_end);
  // Above USB, so that the dark gap between two repeats is short and even.
  irq_set_priority(PIO0_IRQ_0, PICO_HIGHEST_IRQ_PRIORITY);
  irq_set_enabled(PIO0_IRQ_0, true);
  hardware_alarm_claim(STALL_ALARM);
  hw_set_bits(&timer_hw->inte, 1u << STALL_ALARM);
  irq_set_exclusive_handler(TIMER_IRQ_0 + STALL_ALARM, on_stall_alarm);
  irq_set_priority(TIMER_IRQ_0 + STALL_ALARM, PICO_DEFAULT_IRQ_PRIORITY / 2);
  irq_set_enabled(TIMER_IRQ_0 + STALL_ALARM, true);
}

bool player_ready(void) {
  const uint32_t interrupts = save_and_disable_interrupts();
  const bool ready = !waiting && !first_pass && !stalled;
  restore_interrupts(interrupts);
  return ready && !dma_channel_is_busy(CAPTURE_CHANNEL);
}

void player_play(const stream_t *stream, uint8_t *capture) {
  if (!pads_are_driven()) pads_connect(wiring);
  // A repeating part captures nothing, so this channel can wait behind one.
  if (stream->capture_bytes) {
    dma_channel_transfer_to_buffer_now(CAPTURE_CHANNEL, capture, stream->capture_bytes);
  }
  const uint32_t interrupts = save_and_disable_interrupts();
  waiting = stream;
  if (!current) {
    start_waiting();
    start_segment();
  }
  restore_interrupts(interrupts);
}

bool player_uses(const stream_t *stream) {
  const uint32_t interrupts = save_and_disable_interrupts();
  const bool used = stream == current || stream == waiting;
  restore_interrupts(interrupts);
  return used;
}

bool player_repeating(void) {
  const uint32_t interrupts = save_and_disable_interrupts();
  const bool repeating = current && current->loops;
  restore_interrupts(interrupts);
  return repeating;
}

void player_set_failsafe(const stream_t *stream) { failsafe = stream; }

bool player_stalled(void) {
  const uint32_t interrupts = save_and_disable_interrupts();
  const bool was = stalled;
  stalled = false;
  restore_interrupts(interrupts);
  return was;
}

void player_set_wiring(wiring_t next) {
  abort_stream();
  pads_release_rows(next);
  wiring = next;
  rows_reset(wiring.rows_off);
  pads_connect(wiring);
}

wiring_t player_wiring(void) { return wiring; }

void player_shut_down(void) {
  const uint32_t interrupts = save_and_disable_interrupts();
  if (current) give_up();
  restore_interrupts(interrupts);
  const uint32_t began_us = time_us_32();
  while (!player_ready() && time_us_32() - began_us < FAILSAFE_MAX_US) continue;
  abort_stream();
}
