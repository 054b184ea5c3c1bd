// A host that misbehaves on both ports, and then one that behaves and must be served.
#include <string.h>

#include "compile.h"
#include "fake_board.h"
#include "requests.h"
#include "session.h"

#define MAX_POLLS 100000

static bytes_t sent[PORT_COUNT], message, program, previous;
static uint16_t sequence;
static uint32_t programs_sent;
static bool boot_asked;

static void begin_message(uint8_t type) {
  message.length = 0;
  add(&message, type, 1);
  add(&message, ++sequence, 2);
}

// A new program, or one much like the last.
static void next_program(bool similar) {
  memcpy(previous.at, program.at, previous.length = program.length);
  if (!similar) program.length = 0;
  if (similar && one_in(2)) {
    mutate(&program);
  } else {
    add_program(&program, board.wiring);
  }
  if (program.length > 60000) program.length = 60000;
}

static void add_whole_program(void) {
  for (size_t at = 0; at < program.length; at++) add(&message, program.at[at], 1);
}

static void make_request(void) {
  static const uint8_t TYPES[] = {MSG_HELLO, MSG_STATUS, MSG_FAILSAFE, MSG_FAILSAFE,
                                  MSG_BLANK, MSG_WIRING, MSG_PATCH,    MSG_PATCH,
                                  MSG_PLAY,  MSG_PLAY,   MSG_PLAY,     MSG_PLAY};
  if (one_in(20)) sequence -= (uint16_t)any_size(16);
  const uint8_t type = one_in(100) ? MSG_BOOT : TYPES[below(sizeof TYPES)];
  begin_message(one_in(20) ? (uint8_t)below(256) : type);
  if (type == MSG_PLAY || type == MSG_PATCH) {
    add(&message, one_in(4) ? PLAY_URGENT : 0, 1);
    next_program(type == MSG_PATCH);
  }
  if (type == MSG_PLAY) add_whole_program();
  if (type == MSG_PATCH) add_patch(&message, &previous, &program);
  if (type == MSG_WIRING) {
    const wiring_t wiring = any_wiring();
    add(&message, wiring.flags, 1);
    add(&message, wiring.row_mask | (uint32_t)wiring.rows_off << 16, 4);
  }
  if (type == MSG_FAILSAFE) add(&message, any_size(12), 2);
  if (type == MSG_BLANK || type == MSG_FAILSAFE) add_program(&message, board.wiring);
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
  programs_sent += message.at[0] == MSG_PLAY || message.at[0] == MSG_PATCH;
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
  if (event == 31 && one_in(2)) fake_board_stall();
  if (event == 31 && one_in(30)) {
    request_boot();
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

static status_t ask(port_t port) {
  sent[port].length = board.read[port] = 0;
  add_frame(&sent[port], message.at, message.length);
  run_until_quiet();
  CHECK(board.reply[0] == (message.at[0] | MSG_REPLY) && get_u16(board.reply + 1) == sequence);
  return board.reply[3];
}

// A patch plays the very program that it describes, or nothing.
static void check_patches(port_t port) {
  static uint16_t words[MAX_STREAM_WORDS];
  next_program(false);
  begin_message(MSG_PLAY);
  add(&message, 0, 1);
  add_whole_program();
  for (bool in_step = ask(port) == STATUS_OK; !one_in(4);) {
    next_program(true);
    begin_message(MSG_PATCH);
    add(&message, 0, 1);
    add_patch(&message, &previous, &program);
    if (one_in(5) || message.length > 20000) {
      in_step = false;
      continue;
    }
    stream_t wanted = {.words = words, .capacity = MAX_STREAM_WORDS};
    const source_t source = {program.at, program.length, board.wiring, false, usb_service};
    uint32_t failed_at;
    const bool good = compile(&source, &wanted, &failed_at) == STATUS_OK;
    const uint32_t plays = board.plays;
    const bool played = ask(port) == STATUS_OK;
    CHECK(board.plays == plays + played);
    if (played) {
      CHECK(good && board.played->length == wanted.length);
      CHECK(!memcmp(board.played->words, words, wanted.length * sizeof *words));
    }
    const bool fits = previous.length && previous.length < 25000 && program.length < 25000 &&
                      program.length <= previous.length + MAX_GROWTH_BYTES;
    CHECK(played || !(in_step && good && fits));
    in_step = played;
  }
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
  program.length = 0;
  boot_asked = false;
  const port_t first_port = below(PORT_COUNT);
  for (uint32_t events = any_size(7); events; events--) misbehave(first_port);
  run_until_quiet();
  CHECK(board.plays <= programs_sent);
  const bool played = board.plays;

  const port_t port = below(PORT_COUNT);
  begin_message(MSG_HELLO);
  CHECK(ask(port) == STATUS_OK);
  if (boot_asked) return played;
  const uint32_t plays = board.plays;
  begin_message(MSG_PLAY);
  add(&message, 0, 1);
  CHECK(ask(port) == STATUS_OK);
  CHECK(ask(port) == STATUS_STALE);
  CHECK(board.plays == plays + 1 && !may_boot());
  check_patches(port);
  return played;
}
