/**
 * The bridge on the bus; firmware/src/usb_descriptors.c has the same figures.
 * The pair is pid.codes' test id, which other prototypes share: only the handshake proves a bridge.
 */
export const USB_VENDOR_ID = 0x1209;
export const USB_PRODUCT_ID = 0x0001;
/** Interfaces 0 and 1 are CDC. The vendor interface carries the same protocol. */
export const USB_VENDOR_INTERFACE = 2;
