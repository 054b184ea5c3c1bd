// The two byte pipes to the host: CDC for Web Serial, and a vendor interface for WebUSB.
#include "usb.h"

#include "hal.h"
#include "requests.h"
#include "tusb.h"

#define BOOT_LOADER_BAUD 1200

static bool dtr_was_high;
static bool cdc_closed;

void usb_service(void) {
  if (tud_task_event_ready()) tud_task();
}

size_t usb_read(port_t port, uint8_t *bytes, size_t capacity) {
  if (port == PORT_CDC) return tud_cdc_available() ? tud_cdc_read(bytes, capacity) : 0;
  return tud_vendor_available() ? tud_vendor_read(bytes, capacity) : 0;
}

// While DTR is low TinyUSB overwrites a full queue, so nothing is written without room for it.
size_t usb_write_room(port_t port) {
  if (!tud_ready()) return 0;
  return port == PORT_CDC ? tud_cdc_write_available() : tud_vendor_write_available();
}

void usb_write(port_t port, const uint8_t *bytes, size_t count) {
  if (port == PORT_CDC) {
    tud_cdc_write(bytes, count);
    tud_cdc_write_flush();
  } else {
    tud_vendor_write(bytes, count);
    tud_vendor_write_flush();
  }
}

bool usb_host_left(port_t port) {
  const bool closed = port == PORT_CDC && cdc_closed;
  cdc_closed = false;
  // Without VBUS sensing, a pulled cable looks like a suspended bus.
  return closed || !tud_ready();
}

// Nothing waits for DTR, since some hosts never raise it. Its fall is only a hint of a closed port.
void tud_cdc_line_state_cb(uint8_t interface, bool dtr, bool rts) {
  (void)interface;
  (void)rts;
  if (dtr_was_high && !dtr) cdc_closed = true;
  dtr_was_high = dtr;
}

void tud_mount_cb(void) { dtr_was_high = false; }

void usb_catch_up(void) {
  uint8_t nothing;
  tud_cdc_read(&nothing, 0);
  tud_cdc_write_flush();
  tud_vendor_read(&nothing, 0);
  tud_vendor_write_flush();
}

void tud_resume_cb(void) { usb_catch_up(); }

void tud_cdc_line_coding_cb(uint8_t interface, const cdc_line_coding_t *coding) {
  (void)interface;
  if (coding->bit_rate == BOOT_LOADER_BAUD) request_boot();
}
