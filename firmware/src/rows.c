#include "rows.h"

#include "hardware/dma.h"
#include "hardware/pio.h"
#include "pins.h"
#include "rows.pio.h"
#include "stream.h"

#define ROWS_PIO pio0
#define SM 1
#define CHANNEL 2

static uint offset;

void rows_init(void) {
  offset = pio_add_program(ROWS_PIO, &rows_program);
  pio_sm_config config = rows_program_get_default_config(offset);
  sm_config_set_out_pins(&config, PIN_FIRST_ROW, ROW_PIN_SPAN);
  pio_sm_init(ROWS_PIO, SM, offset, &config);
  // This drives nothing until a pad is handed to the PIO block.
  pio_sm_set_consecutive_pindirs(ROWS_PIO, SM, PIN_FIRST_ROW, ROW_PIN_SPAN, true);

  dma_channel_claim(CHANNEL);
  dma_channel_config feed = dma_channel_get_default_config(CHANNEL);
  channel_config_set_transfer_data_size(&feed, DMA_SIZE_16);
  channel_config_set_dreq(&feed, pio_get_dreq(ROWS_PIO, SM, true));
  dma_channel_configure(CHANNEL, &feed, &ROWS_PIO->txf[SM], NULL, 0, false);
}

void rows_feed(const uint16_t *levels, uint32_t count) {
  if (count) dma_channel_transfer_from_buffer_now(CHANNEL, levels, count);
}

void rows_reset(uint16_t levels) {
  pio_sm_set_enabled(ROWS_PIO, SM, false);
  dma_channel_abort(CHANNEL);
  pio_sm_clear_fifos(ROWS_PIO, SM);
  pio_sm_restart(ROWS_PIO, SM);
  pio_sm_put(ROWS_PIO, SM, levels);
  pio_sm_exec(ROWS_PIO, SM, pio_encode_pull(false, true));
  pio_sm_exec(ROWS_PIO, SM, pio_encode_out(pio_pins, ROW_PIN_SPAN));
  pio_sm_exec(ROWS_PIO, SM, pio_encode_jmp(offset));
  pio_interrupt_clear(ROWS_PIO, ROWS_IRQ);
  pio_sm_set_enabled(ROWS_PIO, SM, true);
}
