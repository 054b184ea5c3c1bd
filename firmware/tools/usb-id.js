/** The USB id stands in one file, which the firmware, the app and the command are all built from. */
import { readFileSync, writeFileSync } from 'node:fs';

const FILE = new URL('../../src/lib/transport/usb-ids.ts', import.meta.url);
const PAIR =
  /(USB_VENDOR_ID: number = 0x)(\w{4})(;\s+export const USB_PRODUCT_ID: number = 0x)(\w{4})/;

/** @returns {[vendor: string, product: string]} Four hex digits each. */
export function readUsbId() {
  const match = PAIR.exec(readFileSync(FILE, 'utf8'));
  if (!match) throw new Error('src/lib/transport/usb-ids.ts must give two ids of four hex digits.');
  return [match[2], match[4]];
}

/** @returns {void} */
export function writeUsbId(/** @type {string} */ pair) {
  const [, vendor, product] = /^([\da-f]{4}):([\da-f]{4})$/.exec(pair.toLowerCase()) ?? [];
  if (!vendor) throw new Error(`A USB id is two hex numbers, such as 12ab:34cd, not "${pair}".`);
  const text = readFileSync(FILE, 'utf8');
  writeFileSync(
    FILE,
    text.replace(PAIR, (...parts) => parts[1] + vendor + parts[3] + product),
  );
}
