#include "board_id.h"

#include <string.h>

#include "hardware/flash.h"
#include "hardware/structs/rosc.h"
#include "pico/time.h"

// The last sector of 128 kB: well past the image, and left alone by a firmware update.
#define RECORD_OFFSET 0x1f000u
#define SAMPLES 512

typedef struct {
  uint64_t id;
  uint64_t inverse;
} record_t;

// A flash without the command leaves its data line pulled one way, or floating.
static bool read_unique_id(uint8_t id[BOARD_ID_BYTES]) {
  uint8_t again[FLASH_UNIQUE_ID_SIZE_BYTES];
  flash_get_unique_id(id);
  flash_get_unique_id(again);
  return !memcmp(id, again, BOARD_ID_BYTES) && memcmp(id, id + 1, BOARD_ID_BYTES - 1);
}

static bool read_record(uint8_t id[BOARD_ID_BYTES]) {
  const volatile record_t *record = (const record_t *)(XIP_BASE + RECORD_OFFSET);
  const uint64_t stored = record->id;
  memcpy(id, &stored, BOARD_ID_BYTES);
  return stored == ~record->inverse;
}

// The ring oscillator's bit is biased, so many samples are folded together (FNV-1a).
static void write_record(void) {
  uint64_t id = 0xcbf29ce484222325u;
  for (int sample = 0; sample < SAMPLES; sample++) {
    busy_wait_us_32(1);
    id = (id ^ (rosc_hw->randombit & 1)) * 0x100000001b3u;
  }
  uint8_t page[FLASH_PAGE_SIZE] = {0};
  memcpy(page, &(record_t){id, ~id}, sizeof(record_t));
  flash_range_erase(RECORD_OFFSET, FLASH_SECTOR_SIZE);
  flash_range_program(RECORD_OFFSET, page, sizeof page);
}

void board_id_read(uint8_t id[BOARD_ID_BYTES]) {
  if (read_unique_id(id) || read_record(id)) return;
  write_record();
  // With a flash that takes no write, an id that lasts matters more than one that is unique.
  if (!read_record(id)) memcpy(id, "SINKBNCH", BOARD_ID_BYTES);
}
