import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readUsbId } from './usb-id.js';

export const FIRMWARE_FOLDER = fileURLToPath(new URL('..', import.meta.url));

/**
 * Compilers differ, so images do too. An image carries this hash instead, to tell when it is stale.
 * @returns {string} 16 hex digits.
 */
export function sourceHash() {
  const sources = ['core', 'src'].flatMap((folder) =>
    readdirSync(join(FIRMWARE_FOLDER, folder))
      .filter((name) => /\.(c|h|pio)$/.test(name))
      .map((name) => `${folder}/${name}`),
  );
  const hash = createHash('sha256').update(readUsbId().join(':'));
  for (const name of ['CMakeLists.txt', ...sources.sort()]) {
    const text = readFileSync(join(FIRMWARE_FOLDER, name), 'utf8').replaceAll('\r\n', '\n');
    hash.update(`${name}\0${text}\0`);
  }
  return hash.digest('hex').slice(0, 16);
}
