#include "requests.h"

#include <string.h>

#include "compile.h"
#include "store.h"

#define FAILSAFE_PREFIX_BYTES 2  // time-out
#define WIRING_BYTES 5
// Time for the reply to reach the host, and the most that a reboot waits for anything.
#define BOOT_MIN_MS 50u
#define BOOT_MAX_MS 2000u

static uint16_t slot_words[PROGRAM_SLOTS][MAX_STREAM_WORDS] UNCLEARED;
static uint16_t failsafe_words[MAX_FAILSAFE_WORDS] UNCLEARED;
static uint16_t nothing_words[SEGMENT_HEADER_WORDS + 1];

static struct requests {
  stream_t slots[PROGRAM_SLOTS];
  stream_t nothing;   // Takes over from a repeating program, and so ends it.
  stream_t failsafe;  // Without words if there is none.
  bool holds;         // It came as a BLANK, and is not for a host that goes away.
  bool due;
  uint16_t timeout_ms;
  bool booting;
  uint32_t boot_ms;
} state;

void requests_init(void) {
  state = (struct requests){
      .nothing = {.words = nothing_words, .capacity = SEGMENT_HEADER_WORDS + 1},
  };
  for (int slot = 0; slot < PROGRAM_SLOTS; slot++) {
    state.slots[slot] = (stream_t){.words = slot_words[slot], .capacity = MAX_STREAM_WORDS};
  }
  uint32_t failed_at;
  compile(&(source_t){.bytes = (const uint8_t *)""}, &state.nothing, &failed_at);
  player_set_failsafe(NULL);
}

bool failsafe_is_set(void) { return state.failsafe.words && !state.holds; }

uint16_t failsafe_timeout_ms(void) { return state.timeout_ms; }

bool failsafe_is_due(void) { return state.due; }

void go_dark(void) {
  if (state.due && state.failsafe.words) {
    jobs_interject(&state.failsafe);
    counters.failsafes++;
  } else if (state.due) {
    jobs_interject(&state.nothing);
  }
  state.due = false;
}

void request_boot(void) {
  if (state.booting) return;
  state.booting = true;
  state.boot_ms = board_time_ms();
  jobs_cancel_waiting();
  go_dark();
}

bool may_boot(void) {
  if (!state.booting) return false;
  const uint32_t waited_ms = board_time_ms() - state.boot_ms;
  return waited_ms > (jobs_empty() && player_ready() ? BOOT_MIN_MS : BOOT_MAX_MS);
}

static stream_t *free_slot(void) {
  for (int slot = 0; slot < PROGRAM_SLOTS; slot++) {
    if (!jobs_use(&state.slots[slot])) return &state.slots[slot];
  }
  return NULL;
}

static bool answer(job_t *job, status_t status) {
  job->status = status;
  return true;
}

static bool take_program(job_t *job, const uint8_t *body, size_t length) {
  if (length < PLAY_PREFIX_BYTES) return answer(job, STATUS_BAD_LENGTH);
  if (body[0] & ~PLAY_URGENT) return answer(job, STATUS_BAD_ARGUMENT);
  if (body[0] & PLAY_URGENT) jobs_cancel_waiting();
  stream_t *slot = free_slot();
  if (!slot) return false;
  length -= PLAY_PREFIX_BYTES;
  if (job->type == MSG_PLAY) {
    store_keep(length);
  } else {
    const status_t status = store_patch(body + PLAY_PREFIX_BYTES, length);
    if (status != STATUS_OK) return answer(job, status);
  }
  source_t source = {.wiring = player_wiring(), .breathe = usb_service};
  source.bytes = store_program(&source.length);
  const status_t status = compile(&source, slot, &job->failed_at);
  // USB is served while compiling, and may have asked for the boot loader.
  if (state.booting) return answer(job, STATUS_CANCELLED);
  if (status == STATUS_OK) {
    job->stream = slot;
    state.due = true;
  }
  return answer(job, status);
}

static bool take_failsafe(job_t *job, const uint8_t *body, size_t length) {
  const bool holds = job->type == MSG_BLANK;
  const size_t prefix = holds ? 0 : FAILSAFE_PREFIX_BYTES;
  if (length < prefix) return answer(job, STATUS_BAD_LENGTH);
  // Compiled aside, so that a bad one leaves the old one in force.
  stream_t *slot = free_slot();
  if (!slot) return false;
  const source_t source = {
      .bytes = body + prefix,
      .length = length - prefix,
      .wiring = player_wiring(),
      .ignores_rows = true,
      .breathe = usb_service,
  };
  const status_t status = compile(&source, slot, &job->failed_at);
  if (status != STATUS_OK) return answer(job, status);
  if (slot->length > MAX_FAILSAFE_WORDS) return answer(job, STATUS_TOO_LARGE);
  if (slot->loops || slot->capture_bytes) return answer(job, STATUS_BAD_ARGUMENT);
  // First, since a stall could otherwise start the old one while its words change.
  player_set_failsafe(NULL);
  const bool in_use = jobs_use(&state.failsafe);
  if (!in_use) {
    memcpy(failsafe_words, slot->words, slot->length * sizeof *failsafe_words);
    state.failsafe = *slot;
    state.failsafe.words = source.length ? failsafe_words : NULL;
    state.holds = holds;
    state.timeout_ms = holds ? 0 : get_u16(body);
  }
  if (state.failsafe.words) player_set_failsafe(&state.failsafe);
  return !in_use;
}

static bool take_wiring(job_t *job, const uint8_t *body, size_t length) {
  if (length != WIRING_BYTES) return answer(job, STATUS_BAD_LENGTH);
  const wiring_t wiring = {body[0], get_u16(body + 1), get_u16(body + 3)};
  const wiring_t old = player_wiring();
  if (!is_wiring(wiring)) return answer(job, STATUS_BAD_ARGUMENT);
  if (!memcmp(&wiring, &old, sizeof old)) return true;
  // Programs were checked against the old wiring, so all of them end under it.
  if (jobs_empty()) go_dark();
  if (!jobs_empty() || !player_ready()) return false;
  // So was the failsafe, which could now leave a row lit.
  if (wiring.flags & NO_OFF_LEVELS && state.failsafe.lowers_oe) {
    player_set_failsafe(NULL);
    state.failsafe.words = NULL;
  }
  player_set_wiring(wiring);
  return true;
}

bool requests_take(job_t *job, const uint8_t *body, size_t length) {
  if (state.booting) return answer(job, STATUS_CANCELLED);
  switch (job->type) {
    case MSG_STATUS:
      return true;
    case MSG_PLAY:
    case MSG_PATCH:
      return take_program(job, body, length);
    case MSG_FAILSAFE:
    case MSG_BLANK:
      return take_failsafe(job, body, length);
    case MSG_WIRING:
      return take_wiring(job, body, length);
    case MSG_BOOT:
      request_boot();
      return true;
    default:
      return answer(job, STATUS_UNKNOWN_TYPE);
  }
}
