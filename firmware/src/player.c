#include "player.h"

#include <assert.h>

#include "board.h"
#include "hal.h"
#include "hardware/dma.h"
#include "hardware/irq.h"
#include "hardware/pio.h"
#include "hardware/structs/busctrl.h"
#include "hardware/sync.h"
#include "pins.h"
#include "player.pio.h"
#include "pwclk.h"

#define PLAYER_PIO pio0
#define SM 0
#define FEED_CHANNEL 0
#define CAPTURE_CHANNEL 1
#define DRIVEN_PINS (1u << PIN_CLK | 1u << PIN_SDI | 1u << PIN_LE | 1u << PIN_GATE)

static_assert(player_offset_shift == LOOP_SHIFT && player_offset_tail == LOOP_TAIL &&
                  player_offset_fill == LOOP_FILL && player_offset_read == LOOP_READ &&
                  player_offset_read_fill == LOOP_READ_FILL && player_offset_pause == LOOP_WAIT &&
                  player_offset_long_pause == LOOP_LONG_WAIT,
              "core/stream.h must follow player.pio");

// Shared with the interrupt. Outside it, they are read and written with interrupts off.
static const stream_t *current;
static const stream_t *waiting;
static uint32_t position;
static bool first_pass;

static void start_segment(void) {
  const uint16_t *header = current->words + position;
  position += SEGMENT_HEADER_WORDS + header[SEGMENT_LENGTH];
  if (header[SEGMENT_PWCLK] != PWCLK_KEEP) pwclk_set(header[SEGMENT_PWCLK]);
  gpio_set_pulls(PIN_SDO, header[SEGMENT_PULL] == PULL_UP, header[SEGMENT_PULL] == PULL_DOWN);
  pio_sm_set_clkdiv_int_frac(PLAYER_PIO, SM, header[SEGMENT_DIVIDER], 0);
  dma_channel_transfer_from_buffer_now(FEED_CHANNEL, header + SEGMENT_HEADER_WORDS,
                                       header[SEGMENT_LENGTH]);
}

static void start_waiting(void) {
  current = waiting;
  waiting = NULL;
  position = 0;
  first_pass = true;
}

// The segment's last word raised this, so its DMA is done and the state machine is at rest.
static void on_segment_end(void) {
  pio_interrupt_clear(PLAYER_PIO, 0);
  if (!current) return;
  if (position == current->length) {
    if (first_pass || waiting) board_wake();
    first_pass = false;
    position = current->loop_start;
    if (waiting) {
      start_waiting();
    } else if (!current->loops) {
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
  // The pads are handed over only now that the levels are right.
  for (uint pin = PIN_CLK; pin <= PIN_GATE; pin++) {
    pio_gpio_init(PLAYER_PIO, pin);
    // Enough for several chips' inputs. Slew stays limited: a wire that rings clocks twice.
    gpio_set_drive_strength(pin, GPIO_DRIVE_STRENGTH_8MA);
  }
  gpio_pull_up(PIN_GATE);
  pio_gpio_init(PLAYER_PIO, PIN_SDO);
  pwclk_init();
  configure_dma();
  pio_set_irq0_source_enabled(PLAYER_PIO, pis_interrupt0, true);
  irq_set_exclusive_handler(PIO0_IRQ_0, on_segment_end);
  // Above USB, so that the dark gap between two repeats is short and even.
  irq_set_priority(PIO0_IRQ_0, PICO_HIGHEST_IRQ_PRIORITY);
  irq_set_enabled(PIO0_IRQ_0, true);
}

bool player_ready(void) {
  const uint32_t interrupts = save_and_disable_interrupts();
  const bool ready = !waiting && !first_pass;
  restore_interrupts(interrupts);
  return ready && !dma_channel_is_busy(CAPTURE_CHANNEL);
}

void player_play(const stream_t *stream, uint8_t *capture) {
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

void player_abort(void) {
  const uint32_t interrupts = save_and_disable_interrupts();
  dma_channel_abort(FEED_CHANNEL);
  dma_channel_abort(CAPTURE_CHANNEL);
  reset_state_machine();
  pwclk_set(PWCLK_STOP);
  current = waiting = NULL;
  first_pass = false;
  restore_interrupts(interrupts);
}
