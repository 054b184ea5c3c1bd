#include "fake_board.h"

#include <stdlib.h>
#include <string.h>

#include "frame.h"
#include "wire.h"

typedef struct {
  const stream_t *stream;
  uint8_t *words_at_start;
  uint8_t *capture;
} playing_t;

fake_board_t board;
static playing_t current, waiting;
static bool first_pass, stalled;
static playing_t failsafe;
static frame_decoder_t replies[PORT_COUNT];
static uint8_t reply_bytes[PORT_COUNT][MAX_CAPTURE_BYTES + 64];

static void forget(playing_t *playing) {
  free(playing->words_at_start);
  *playing = (playing_t){0};
}

static void stop(void) {
  forget(&waiting);
  forget(&current);
  first_pass = false;
}

static playing_t playing_of(const stream_t *stream, uint8_t *capture) {
  const size_t bytes = stream->length * sizeof *stream->words;
  return (playing_t){stream, exact_copy((const uint8_t *)stream->words, bytes), capture};
}

static void check_unchanged(const playing_t *playing) {
  const stream_t *stream = playing->stream;
  CHECK(!memcmp(stream->words, playing->words_at_start, stream->length * sizeof *stream->words));
}

void fake_board_reset(void) {
  stop();
  stalled = false;
  // Often near the end of the clock, which wraps.
  board = (fake_board_t){.time_ms = 0u - any_size(20)};
  for (port_t port = 0; port < PORT_COUNT; port++) {
    frame_decoder_init(&replies[port], reply_bytes[port], sizeof reply_bytes[port]);
  }
}

static void start_waiting(void) {
  forget(&current);
  current = waiting;
  waiting = (playing_t){0};
  first_pass = current.stream;
}

void fake_board_end_pass(void) {
  const stream_t *stream = current.stream;
  if (!stream) return;
  // DMA reads a stream for as long as it plays.
  check_unchanged(&current);
  if (first_pass && stream->capture_bytes)
    memset(current.capture, (int)below(3), stream->capture_bytes);
  first_pass = false;
  if (waiting.stream || !stream->loops) start_waiting();
}

void fake_board_stall(void) {
  if (!current.stream) return;
  const bool was_failsafe = current.stream == failsafe.stream;
  stop();
  if (failsafe.stream && !was_failsafe) {
    check_unchanged(&failsafe);
    check_stream(failsafe.stream, board.wiring);
    waiting = playing_of(failsafe.stream, NULL);
    start_waiting();
  }
  stalled = true;
}

bool player_ready(void) { return !waiting.stream && !first_pass && !stalled; }

void player_play(const stream_t *stream, uint8_t *capture) {
  CHECK(player_ready());
  check_stream(stream, board.wiring);
  // Only a host's program has somewhere to put samples.
  if (capture) {
    board.plays++;
    board.played = stream;
  }
  waiting = playing_of(stream, capture);
  if (!current.stream) start_waiting();
}

bool player_uses(const stream_t *stream) {
  return stream == current.stream || stream == waiting.stream;
}

bool player_repeating(void) { return current.stream && current.stream->loops; }

void player_set_failsafe(const stream_t *stream) {
  forget(&failsafe);
  if (stream) failsafe = playing_of(stream, NULL);
}

bool player_stalled(void) {
  const bool was = stalled;
  stalled = false;
  return was;
}

void player_set_wiring(wiring_t wiring) {
  CHECK(!current.stream && !waiting.stream);
  // GP15 is never driven, and nor is a pin that was not named.
  CHECK(!(wiring.row_mask & 0x100) && !(wiring.rows_off & ~wiring.row_mask));
  board.wiring = wiring;
}

wiring_t player_wiring(void) { return board.wiring; }

uint32_t player_pwclk_hz(void) { return 0; }

void usb_service(void) {}

size_t usb_read(port_t port, uint8_t *bytes, size_t capacity) {
  size_t count = board.sent[port]->length - board.read[port];
  if (count > capacity) count = capacity;
  if (count && one_in(4)) count = 1 + below((uint32_t)count);
  memcpy(bytes, board.sent[port]->at + board.read[port], count);
  board.read[port] += count;
  return count;
}

size_t usb_write_room(port_t port) {
  (void)port;
  return board.write_room;
}

void usb_write(port_t port, const uint8_t *bytes, size_t count) {
  CHECK(count <= board.write_room);
  board.write_room -= count;
  frame_decoder_t *decoder = &replies[port];
  for (size_t at = 0; at < count;) {
    at += frame_decode(decoder, bytes + at, count - at);
    if (decoder->state == FRAME_PENDING) continue;
    // Only a reply that was dropped part-way is bad, and the next one's first byte ends it.
    CHECK(decoder->state == FRAME_GOOD || at == 1);
    if (decoder->state == FRAME_GOOD) {
      memcpy(board.reply, decoder->buffer, sizeof board.reply);
      CHECK(board.reply[0] & MSG_REPLY && board.reply[3] <= STATUS_MISMATCH);
    }
    frame_decoder_init(decoder, reply_bytes[port], sizeof reply_bytes[port]);
  }
}

bool usb_host_left(port_t port) {
  (void)port;
  const bool left = board.host_left;
  board.host_left = false;
  return left;
}

const identity_t *board_identity(void) {
  static const identity_t IDENTITY;
  return &IDENTITY;
}

uint32_t board_time_ms(void) { return board.time_ms; }
