/**
 * The bridge's USB id, for the firmware, the app and the command alike. To build with another, run
 * `SINKBENCH_USB_ID=vvvv:pppp npm run firmware`, which rewrites it here.
 *
 * Warning: 1209:0001 is pid.codes' test id. It is not unique, and is for private testing only.
 */
export const USB_VENDOR_ID: number = 0x1209;
export const USB_PRODUCT_ID: number = 0x0001;
/** Interfaces 0 and 1 are CDC. The vendor interface carries the same protocol. */
export const USB_VENDOR_INTERFACE = 2;

/** pid.codes keeps its product ids up to 0010 for tests. */
const IS_TEST_ID = USB_VENDOR_ID === 0x1209 && USB_PRODUCT_ID <= 0x0010;

/** To be shown wherever the id is. Empty in a build that has an id of its own. */
export const USB_ID_WARNING: string = IS_TEST_ID
  ? "This USB id is one of pid.codes' test ids: it is not unique, and is for private testing only."
  : '';

export function isBridgeId(vendorId: number | undefined, productId: number | undefined): boolean {
  return vendorId === USB_VENDOR_ID && productId === USB_PRODUCT_ID;
}
