#include "session.h"

#include <string.h>

#include "compile.h"
#include "frame.h"
#include "jobs.h"

#define PLAY_PREFIX_BYTES 1      // flags
#define FAILSAFE_PREFIX_BYTES 2  // time-out
// Without a time-out of the host's choosing, only the board's LED heeds this one.
#define QUIET_HOST_MS 3000u
// Time for the reply to reach the host, and the most that a reboot waits for anything.
#define BOOT_MIN_MS 50u
#define BOOT_MAX_MS 2000u

typedef struct {
  frame_decoder_t decoder;
  uint8_t bytes[64];
  size_t start;
  size_t end;
} inlet_t;

static uint8_t
    request[REQUEST_HEADER_BYTES + PLAY_PREFIX_BYTES + MAX_PROGRAM_BYTES + CRC_BYTES] UNCLEARED;
static uint16_t slot_words[PROGRAM_SLOTS][MAX_STREAM_WORDS] UNCLEARED;
static uint16_t failsafe_words[MAX_FAILSAFE_WORDS] UNCLEARED;

static struct session {
  inlet_t inlets[PORT_COUNT];
  // The port that last said HELLO has the request buffer. The other is heard only for a HELLO.
  port_t port;
  uint8_t greeting[32];
  bool sequenced;
  uint16_t sequence;
  stream_t slots[PROGRAM_SLOTS];
  stream_t failsafe;
  uint16_t timeout_ms;
  bool failsafe_due;  // A program was taken since the failsafe last played.
  bool has_host;
  uint32_t heard_ms;
  bool booting;
  uint32_t boot_ms;
} session;

static void listen_afresh(port_t port) {
  frame_decoder_t *decoder = &session.inlets[port].decoder;
  if (port == session.port) {
    frame_decoder_init(decoder, request, sizeof request);
  } else {
    frame_decoder_init(decoder, session.greeting, sizeof session.greeting);
  }
}

void session_init(void) {
  session = (struct session){.port = PORT_CDC};
  for (int slot = 0; slot < PROGRAM_SLOTS; slot++) {
    session.slots[slot] = (stream_t){.words = slot_words[slot], .capacity = MAX_STREAM_WORDS};
  }
  for (port_t port = 0; port < PORT_COUNT; port++) listen_afresh(port);
  jobs_init();
}

static stream_t *free_slot(void) {
  for (int slot = 0; slot < PROGRAM_SLOTS; slot++) {
    if (!jobs_use(&session.slots[slot])) return &session.slots[slot];
  }
  return NULL;
}

// Like `take_failsafe`, returns false if the request must wait. USB then pushes back on the host.
static bool take_program(job_t *job, const uint8_t *body, size_t length) {
  if (length < PLAY_PREFIX_BYTES || body[0] & ~PLAY_URGENT) {
    job->status = length ? STATUS_BAD_ARGUMENT : STATUS_BAD_LENGTH;
    return true;
  }
  if (body[0] & PLAY_URGENT) jobs_cancel_waiting();
  stream_t *slot = free_slot();
  if (!slot) return false;
  job->status = compile(body + PLAY_PREFIX_BYTES, length - PLAY_PREFIX_BYTES, slot, usb_service,
                        &job->failed_at);
  // USB is served while compiling, and may have asked for the boot loader.
  if (session.booting) job->status = STATUS_CANCELLED;
  if (job->status == STATUS_OK) {
    job->stream = slot;
    session.failsafe_due = true;
  }
  return true;
}

static bool take_failsafe(job_t *job, const uint8_t *body, size_t length) {
  if (length < FAILSAFE_PREFIX_BYTES) {
    job->status = STATUS_BAD_LENGTH;
    return true;
  }
  // Compiled aside, so that a bad one leaves the old one in force.
  stream_t *slot = free_slot();
  if (!slot || jobs_use(&session.failsafe)) return false;
  length -= FAILSAFE_PREFIX_BYTES;
  job->status = compile(body + FAILSAFE_PREFIX_BYTES, length, slot, usb_service, &job->failed_at);
  if (job->status != STATUS_OK) return true;
  if (slot->length > MAX_FAILSAFE_WORDS) {
    job->status = STATUS_TOO_LARGE;
  } else if (slot->loops || slot->capture_bytes) {
    job->status = STATUS_BAD_ARGUMENT;
  } else {
    memcpy(failsafe_words, slot->words, slot->length * sizeof *failsafe_words);
    session.failsafe = *slot;
    session.failsafe.words = length ? failsafe_words : NULL;
    session.timeout_ms = get_u16(body);
  }
  return true;
}

static void play_failsafe(void) {
  if (session.failsafe_due && session.failsafe.words) {
    jobs_interject(&session.failsafe);
    counters.failsafes++;
  }
  session.failsafe_due = false;
}

void session_request_boot(void) {
  if (session.booting) return;
  session.booting = true;
  session.boot_ms = board_time_ms();
  jobs_cancel_waiting();
  play_failsafe();
}

static bool take_request(job_t *job, const frame_decoder_t *frame) {
  const uint8_t *body = frame->buffer + REQUEST_HEADER_BYTES;
  const size_t length = frame->length - REQUEST_HEADER_BYTES;
  if (job->type == MSG_HELLO) return true;
  // A link that repeats itself must not bring an old picture back.
  if (session.sequenced && (uint16_t)(job->sequence - session.sequence - 1) >= 0x8000) {
    job->status = STATUS_STALE;
  } else if (frame->state == FRAME_OVERSIZED) {
    job->status = STATUS_TOO_LARGE;
  } else if (session.booting) {
    job->status = STATUS_CANCELLED;
  } else if (job->type == MSG_PLAY) {
    return take_program(job, body, length);
  } else if (job->type == MSG_FAILSAFE) {
    return take_failsafe(job, body, length);
  } else if (job->type == MSG_BOOT) {
    session_request_boot();
  } else if (job->type != MSG_STATUS) {
    job->status = STATUS_UNKNOWN_TYPE;
  }
  return true;
}

// Returns false if the frame must wait.
static bool take_frame(port_t port, const frame_decoder_t *frame) {
  job_t job = {.type = MSG_NOTICE, .status = STATUS_BAD_FRAME};
  if (frame->state != FRAME_BAD) {
    job = (job_t){.type = frame->buffer[0], .sequence = get_u16(frame->buffer + 1)};
  }
  if (job.type == MSG_HELLO) {
    jobs_drop();
    const port_t before = session.port;
    session.port = port;
    if (before != port) listen_afresh(before);
  }
  // A terminal in echo mode sends replies back, and answering those would never end.
  if (port != session.port || job.type & MSG_REPLY) {
    counters.bad_frames++;
    return true;
  }
  if (jobs_full()) return false;
  if (frame->state == FRAME_BAD) {
    counters.bad_frames++;
  } else {
    if (!take_request(&job, frame)) return false;
    if (job.status != STATUS_OK) counters.refused++;
    if (job.status != STATUS_STALE) session.sequence = job.sequence;
    session.sequenced = session.has_host = true;
    session.heard_ms = board_time_ms();
  }
  jobs_add(job);
  return true;
}

static bool receive(port_t port) {
  inlet_t *inlet = &session.inlets[port];
  if (inlet->decoder.state != FRAME_PENDING) {
    if (!take_frame(port, &inlet->decoder)) return false;
    listen_afresh(port);
    return true;
  }
  if (inlet->start == inlet->end) {
    inlet->start = 0;
    inlet->end = usb_read(port, inlet->bytes, sizeof inlet->bytes);
    if (!inlet->end) return false;
  }
  inlet->start +=
      frame_decode(&inlet->decoder, inlet->bytes + inlet->start, inlet->end - inlet->start);
  return true;
}

// What a host left unread must not be played after its failsafe.
static void discard_input(port_t port) {
  inlet_t *inlet = &session.inlets[port];
  while (usb_read(port, inlet->bytes, sizeof inlet->bytes)) continue;
  inlet->start = inlet->end = 0;
  listen_afresh(port);
}

static bool watch_host(void) {
  const uint32_t now_ms = board_time_ms();
  // A host that waits for a long program is not silent by choice.
  if (!player_ready()) session.heard_ms = now_ms;
  const uint32_t silence_ms = now_ms - session.heard_ms;
  const bool left = usb_host_left(session.port);
  const bool timed_out = session.timeout_ms && silence_ms > session.timeout_ms;
  if (silence_ms > QUIET_HOST_MS || left) session.has_host = false;
  if (!(left || timed_out) || !session.failsafe.words) return false;
  if (left) discard_input(session.port);
  if (!session.failsafe_due) return false;
  jobs_drop();
  if (session.inlets[session.port].decoder.state != FRAME_PENDING) listen_afresh(session.port);
  play_failsafe();
  return true;
}

bool session_poll(void) {
  bool moved = jobs_poll(session.port);
  for (port_t port = 0; port < PORT_COUNT; port++) moved |= receive(port);
  return watch_host() || moved;
}

bool session_has_host(void) { return session.has_host; }

bool session_may_boot(void) {
  if (!session.booting) return false;
  const uint32_t waited_ms = board_time_ms() - session.boot_ms;
  return waited_ms > (jobs_empty() && player_ready() ? BOOT_MIN_MS : BOOT_MAX_MS);
}
