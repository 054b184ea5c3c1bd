#include "board.h"
#include "hal.h"
#include "hardware/watchdog.h"
#include "pico/bootrom.h"
#include "pico/time.h"
#include "player.h"
#include "requests.h"
#include "session.h"
#include "tusb.h"

static link_state_t link_state(void) {
  if (!tud_mounted()) return LINK_POWER_ONLY;
  if (tud_suspended()) return LINK_SUSPENDED;
  return session_has_host() ? LINK_CONNECTED : LINK_WAITING;
}

static void enter_boot_loader(void) {
  board_feed_watchdog();
  player_shut_down();
  // A host that sees no detach keeps the dead port, and may miss the boot loader's drive.
  tud_disconnect();
  busy_wait_ms(20);
  watchdog_disable();
  reset_usb_boot(0, 0);
}

int main(void) {
  player_init();
  board_init();
  session_init();
  tud_init(0);
  for (;;) {
    board_feed_watchdog();
    usb_service();
    if (session_poll()) continue;
    board_show_link(link_state());
    if (may_boot()) enter_boot_loader();
    board_sleep(tud_task_event_ready);
  }
}
