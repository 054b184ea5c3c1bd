// Runs core/ on the host for tests/protocol/vectors.json. Bytes are in hex, and each gives a line.
//   encode MESSAGE        its frame
//   decode FRAME          its message, or "bad"
//   talk FRAME SDO ...    the replies to each frame, from a bridge that samples those bytes
#include <stdio.h>
#include <string.h>

#include "frame.h"
#include "hal.h"
#include "session.h"

typedef struct {
  uint8_t at[1024];
  size_t length;
} bytes_t;

static bytes_t input, sdo;
static size_t taken;
static const stream_t *repeating;
static uint32_t pwclk_hz;
static wiring_t wiring;

static bytes_t from_hex(const char *text) {
  bytes_t bytes = {0};
  while (sscanf(text + 2 * bytes.length, "%2hhx", &bytes.at[bytes.length]) == 1) bytes.length++;
  return bytes;
}

static void print_hex(const uint8_t *bytes, size_t count) {
  while (count--) printf("%02x", *bytes++);
}

void usb_service(void) {}

size_t usb_read(port_t port, uint8_t *bytes, size_t capacity) {
  if (port != PORT_CDC || !capacity || taken == input.length) return 0;
  *bytes = input.at[taken++];
  return 1;
}

size_t usb_write_room(port_t port) { return port == PORT_CDC ? FRAME_PIECE_BYTES : 0; }

void usb_write(port_t port, const uint8_t *bytes, size_t count) {
  if (port == PORT_CDC) print_hex(bytes, count);
}

bool usb_host_left(port_t port) { return port != PORT_CDC; }

// A stream plays in no time.
bool player_ready(void) { return true; }

void player_play(const stream_t *stream, uint8_t *capture) {
  const uint16_t *end = stream->words + stream->length;
  for (const uint16_t *at = stream->words; at < end;
       at += SEGMENT_HEADER_WORDS + at[SEGMENT_LENGTH]) {
    const uint16_t divider = at[SEGMENT_PWCLK];
    if (divider != PWCLK_KEEP) pwclk_hz = divider == PWCLK_STOP ? 0 : 60000000 / divider;
  }
  if (capture) memcpy(capture, sdo.at, stream->capture_bytes);
  repeating = stream->loops ? stream : NULL;
}

bool player_uses(const stream_t *stream) { return stream == repeating; }

bool player_repeating(void) { return repeating; }

void player_set_failsafe(const stream_t *stream) { (void)stream; }

bool player_stalled(void) { return false; }

void player_set_wiring(wiring_t next) { wiring = next; }

wiring_t player_wiring(void) { return wiring; }

uint32_t player_pwclk_hz(void) { return pwclk_hz; }

const identity_t *board_identity(void) {
  static const identity_t IDENTITY = {
      .version = {2, 3, 4},
      .board_id = {0xe6, 0x60, 0x58, 0x38, 0x83, 0x1a, 0x2b, 0x2c},
      .source_hash = {0x01, 0x23, 0x45, 0x67, 0x89, 0xab, 0xcd, 0xef},
  };
  return &IDENTITY;
}

uint32_t board_time_ms(void) { return 123456; }

static void encode(void) {
  frame_encoder_t encoder;
  frame_encoder_init(&encoder, input.at, input.length);
  uint8_t piece[FRAME_PIECE_BYTES];
  while (encoder.next) print_hex(piece, frame_encode(&encoder, piece));
}

static void decode(void) {
  uint8_t message[sizeof input.at];
  frame_decoder_t decoder;
  frame_decoder_init(&decoder, message, sizeof message);
  frame_decode(&decoder, input.at, input.length);
  if (decoder.state == FRAME_GOOD) print_hex(message, decoder.length);
  if (decoder.state == FRAME_BAD) printf("bad");
}

int main(int count, char **arguments) {
  session_init();
  for (int at = 2; at < count; at++) {
    input = from_hex(arguments[at]);
    if (!strcmp(arguments[1], "encode")) encode();
    if (!strcmp(arguments[1], "decode")) decode();
    if (!strcmp(arguments[1], "talk")) {
      sdo = from_hex(arguments[++at]);
      for (taken = 0; session_poll();) continue;
    }
    printf("\n");
  }
  return 0;
}
