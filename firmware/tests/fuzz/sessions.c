// A host that misbehaves on both ports, and then one that behaves and must be served.
#include "fake_board.h"
#include "jobs.h"
#include "session.h"

#define MAX_POLLS 100000

static bytes_t sent[PORT_COUNT], message;
static uint16_t sequence;
static uint32_t programs_sent;
static bool boot_asked;

static void begin_message(uint8_t type) {
  message.length = 0;
  add(&message, type, 1);
  add(&message, ++sequence, 2);
}

static void make_request(void) {
  static const uint8_t TYPES[] = {MSG_HELLO, MSG_STATUS, MSG_FAILSAFE, MSG_FAILSAFE,
                                  MSG_PLAY,  MSG_PLAY,   MSG_PLAY,     MSG_PLAY};
  if (one_in(20)) sequence -= (uint16_t)any_size(16);
  const uint8_t type = one_in(100) ? MSG_BOOT : TYPES[below(sizeof TYPES)];
  begin_message(one_in(20) ? (uint8_t)below(256) : type);
  if (type == MSG_PLAY) add(&message, one_in(4) ? PLAY_URGENT : 0, 1);
  if (type == MSG_FAILSAFE) add(&message, any_size(12), 2);
  if (type == MSG_PLAY || type == MSG_FAILSAFE) add_program(&message);
  if (one_in(300)) add_noise(&message, MAX_PROGRAM_BYTES - 2 + below(5));
  if (one_in(6)) mutate(&message);
}

static void send_request(port_t port) {
  static bytes_t frame;
  make_request();
  // The host that behaves needs a little room at the end.
  if (sent[port].length + message.length * 2 + 1000 > MAX_INPUT_BYTES) return;
  frame.length = 0;
  add_frame(&frame, message.at, message.length);
  if (one_in(6)) mutate(&frame);
  for (size_t at = 0; at < frame.length; at++) add(&sent[port], frame.at[at], 1);
  programs_sent += message.at[0] == MSG_PLAY;
  boot_asked |= message.at[0] == MSG_BOOT;
}

static void misbehave(port_t port) {
  const uint32_t event = below(32);
  if (event < 12) send_request(port);
  if (event == 12) send_request((port + 1) % PORT_COUNT);
  if (event >= 13 && event < 19) fake_board_end_pass();
  if (event >= 19 && event < 26) board.write_room = any_size(12);
  if (event >= 26 && event < 30) board.time_ms += any_size(16);
  if (event == 30) board.host_left = true;
  if (event == 31 && one_in(30)) {
    session_request_boot();
    boot_asked = true;
  }
  for (uint32_t polls = any_size(8); polls && session_poll();) polls--;
}

// The main loop sleeps once nothing moves, so it must come to that.
static void run_until_quiet(void) {
  for (int polls = 0, quiet = 0; quiet < 3; polls++) {
    CHECK(polls < MAX_POLLS);
    board.write_room = 1024;
    fake_board_end_pass();
    quiet = session_poll() ? 0 : quiet + 1;
  }
}

static void expect_reply(port_t port, status_t status) {
  add_frame(&sent[port], message.at, message.length);
  run_until_quiet();
  CHECK(board.reply[0] == (message.at[0] | MSG_REPLY));
  CHECK(get_u16(board.reply + 1) == sequence && board.reply[3] == status);
}

bool fuzz_session(void) {
  fake_board_reset();
  for (port_t port = 0; port < PORT_COUNT; port++) {
    sent[port].length = 0;
    board.sent[port] = &sent[port];
  }
  session_init();
  sequence = (uint16_t)(0u - any_size(16));
  programs_sent = 0;
  boot_asked = false;
  const port_t first_port = below(PORT_COUNT);
  for (uint32_t events = any_size(7); events; events--) misbehave(first_port);
  run_until_quiet();
  CHECK(board.plays <= programs_sent + counters.failsafes);
  const bool played = board.plays;

  const port_t port = below(PORT_COUNT);
  begin_message(MSG_HELLO);
  expect_reply(port, STATUS_OK);
  if (boot_asked) return played;
  const uint32_t plays = board.plays;
  begin_message(MSG_PLAY);
  add(&message, 0, 1);
  expect_reply(port, STATUS_OK);
  expect_reply(port, STATUS_STALE);
  CHECK(board.plays == plays + 1 && !session_may_boot());
  return played;
}
