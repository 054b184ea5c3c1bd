/**
 * Builds firmware/build/sinkbench.uf2 and copies it to static/firmware.
 * With --check it copies nothing, and fails if the image there came from other sources.
 * SINKBENCH_USB_ID=vvvv:pppp first gives the whole project that USB id.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { encodeBlock, UF2Flags } from 'uf2';
import { findSdk } from './sdk.js';
import { FIRMWARE_FOLDER, sourceHash } from './source-hash.js';
import { readUsbId, writeUsbId } from './usb-id.js';

const BUILD = join(FIRMWARE_FOLDER, 'build');
const BUNDLED = join(FIRMWARE_FOLDER, '../static/firmware');
const FLASH_START = 0x10000000;
/** The boot loader ignores a block without it, and says nothing. */
const RP2040_FAMILY = 0xe48bff56;
/** The RP2040's boot loader takes only whole, aligned flash pages. */
const PAGE_BYTES = 256;

/** @returns {Buffer} */
function toUf2(/** @type {Uint8Array} */ binary) {
  const totalBlocks = Math.ceil(binary.length / PAGE_BYTES);
  const blocks = Array.from({ length: totalBlocks }, (_, blockNumber) => {
    const payload = new Uint8Array(PAGE_BYTES);
    payload.set(binary.subarray(blockNumber * PAGE_BYTES, (blockNumber + 1) * PAGE_BYTES));
    return encodeBlock({
      flags: UF2Flags.familyIDPresent,
      boardFamily: RP2040_FAMILY,
      flashAddress: FLASH_START + blockNumber * PAGE_BYTES,
      payload,
      blockNumber,
      totalBlocks,
    });
  });
  return Buffer.concat(blocks);
}

/** @returns {Buffer} */
function build(/** @type {string} */ hash) {
  if (['cmake', 'arm-none-eabi-gcc'].some((tool) => spawnSync(tool, ['--version']).error)) {
    throw new Error(
      'The firmware needs CMake and the ARM toolchain. On Debian: apt-get install cmake ' +
        'gcc-arm-none-eabi libnewlib-arm-none-eabi libstdc++-arm-none-eabi-newlib',
    );
  }
  const sdk = findSdk(join(FIRMWARE_FOLDER, 'sdk'));
  const hashBytes = [...Buffer.from(hash, 'hex')].join(',');
  const [vendor, product] = readUsbId();
  /** @type {(args: string[]) => unknown} */
  const cmake = (args) => execFileSync('cmake', args, { stdio: ['ignore', 'ignore', 'inherit'] });
  cmake([
    ...['-S', FIRMWARE_FOLDER, '-B', BUILD, '-DCMAKE_BUILD_TYPE=Release'],
    ...[`-DPICO_SDK_PATH=${sdk}`, `-DSOURCE_HASH=${hashBytes}`],
    ...[`-DUSB_VENDOR_ID=0x${vendor}`, `-DUSB_PRODUCT_ID=0x${product}`],
  ]);
  cmake(['--build', BUILD, '--parallel', String(availableParallelism())]);
  return toUf2(readFileSync(join(BUILD, 'sinkbench.bin')));
}

/** @returns {boolean} */
function carries(/** @type {Buffer} */ image, /** @type {string} */ hash) {
  const pages = [];
  for (let at = 32; at < image.length; at += 512) pages.push(image.subarray(at, at + PAGE_BYTES));
  return Buffer.concat(pages).includes(Buffer.from(hash, 'hex'));
}

try {
  const checks = process.argv.includes('--check');
  if (process.env.SINKBENCH_USB_ID && !checks) writeUsbId(process.env.SINKBENCH_USB_ID);
  const hash = sourceHash();
  const image = build(hash);
  writeFileSync(join(BUILD, 'sinkbench.uf2'), image);
  const project = readFileSync(join(FIRMWARE_FOLDER, 'CMakeLists.txt'), 'utf8');
  const version = /^project\(\w+ VERSION ([\d.]+)/m.exec(project)?.[1];
  const manifest = `${JSON.stringify({ version, sourceHash: hash }, null, 2)}\n`;
  if (!checks) {
    writeFileSync(join(BUNDLED, 'sinkbench.uf2'), image);
    writeFileSync(join(BUNDLED, 'manifest.json'), manifest);
  } else if (
    !carries(readFileSync(join(BUNDLED, 'sinkbench.uf2')), hash) ||
    readFileSync(join(BUNDLED, 'manifest.json'), 'utf8') !== manifest
  ) {
    throw new Error('The image in static/firmware is stale. Run npm run firmware and commit it.');
  }
  console.log(`Firmware ${version}, sources ${hash}: ${image.length} bytes.`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
