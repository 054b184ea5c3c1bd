#include "stall.h"

#include "hardware/dma.h"
#include "hardware/pio.h"
#include "player_parts.h"
#include "stream.h"

// Beyond a stream's longest run. The slowest word of data takes 0.32 ms.
#define STALL_MARGIN_US 500u
#define STARVED (1u << (PIO_FDEBUG_TXSTALL_LSB + SM))
#define UNSEEN UINT32_MAX

static uint32_t progress;
static uint32_t still_us;
static bool was_stuck;

void stall_forget(void) { progress = UNSEEN; }

// Whether the state machine is stopped, or waits for words or for row levels.
static bool is_stuck(void) {
  const bool starved = PLAYER_PIO->fdebug & STARVED;
  if (starved) PLAYER_PIO->fdebug = STARVED;
  return starved || !(PLAYER_PIO->ctrl & 1u << SM) || PLAYER_PIO->irq & 1u << ROWS_IRQ;
}

// A lit row cannot wait for the longest run to pass, so being stuck at two checks is enough.
bool stall_found(uint32_t longest_run_us) {
  // It changes with each word that the state machine takes.
  const uint32_t now = dma_channel_hw_addr(FEED_CHANNEL)->transfer_count << 4 |
                       pio_sm_get_tx_fifo_level(PLAYER_PIO, SM);
  const bool still = now == progress, stuck = is_stuck() && still, stays_stuck = stuck && was_stuck;
  progress = now;
  was_stuck = stuck;
  still_us = still ? still_us + STALL_CHECK_US : 0;
  return stays_stuck || still_us > longest_run_us + STALL_MARGIN_US;
}
