// The bridge's interfaces and endpoints. The byte pipes' interface is in core/hal.h.
#pragma once

enum { INTERFACE_CDC, INTERFACE_CDC_DATA, INTERFACE_VENDOR, INTERFACE_COUNT };

enum {
  ENDPOINT_CDC_NOTICES = 0x81,
  ENDPOINT_CDC_OUT = 0x02,
  ENDPOINT_CDC_IN = 0x82,
  ENDPOINT_VENDOR_OUT = 0x03,
  ENDPOINT_VENDOR_IN = 0x83,
};

// Starts the transfers that could not start during a suspend or a halt. TinyUSB does not.
void usb_catch_up(void);
