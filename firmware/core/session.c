#include "session.h"

#include "requests.h"
#include "store.h"

// Without a time-out of the host's choosing, only the board's LED heeds this one.
#define QUIET_HOST_MS 3000u

typedef struct {
  frame_decoder_t decoder;
  uint8_t bytes[64];
  size_t start;
  size_t end;
} inlet_t;

static struct session {
  inlet_t inlets[PORT_COUNT];
  // The port that last said HELLO has the request buffer. The other is heard only for a HELLO.
  port_t port;
  uint8_t greeting[32];
  bool sequenced;
  uint16_t sequence;
  bool has_host;
  uint32_t heard_ms;
} session;

static void listen_afresh(port_t port) {
  frame_decoder_t *decoder = &session.inlets[port].decoder;
  if (port == session.port) {
    store_listen(decoder);
  } else {
    frame_decoder_init(decoder, session.greeting, sizeof session.greeting);
  }
}

void session_init(void) {
  session = (struct session){.port = PORT_CDC};
  store_init();
  requests_init();
  for (port_t port = 0; port < PORT_COUNT; port++) listen_afresh(port);
  jobs_init();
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
  } else {
    return requests_take(job, body, length);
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
  // A byte at a time until the frame's type is known, which decides where the rest goes.
  frame_decoder_t *decoder = &inlet->decoder;
  while (!decoder->length && decoder->state == FRAME_PENDING && inlet->start < inlet->end) {
    inlet->start += frame_decode(decoder, inlet->bytes + inlet->start, 1);
    if (decoder->length && port == session.port) store_make_room(decoder);
  }
  inlet->start += frame_decode(decoder, inlet->bytes + inlet->start, inlet->end - inlet->start);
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
  const bool timed_out = failsafe_timeout_ms() && silence_ms > failsafe_timeout_ms();
  if (silence_ms > QUIET_HOST_MS || left) session.has_host = false;
  if (!(left || timed_out) || !failsafe_is_set()) return false;
  if (left) discard_input(session.port);
  if (!failsafe_is_due()) return false;
  jobs_drop();
  if (session.inlets[session.port].decoder.state != FRAME_PENDING) listen_afresh(session.port);
  go_dark();
  return true;
}

bool session_poll(void) {
  bool moved = false;
  // To the end, so that the next program is playing before another takes its time to compile.
  while (jobs_poll(session.port)) moved = true;
  for (port_t port = 0; port < PORT_COUNT; port++) moved |= receive(port);
  // A request that waits may have left a stream to play.
  return watch_host() || moved || jobs_poll(session.port);
}

bool session_has_host(void) { return session.has_host; }
