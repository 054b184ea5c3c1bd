import { describe, expect, it } from 'vitest';
import { readBundledFirmware } from '../../src/lib/virtual/bundled-firmware.ts';
import { createVirtualBench } from '../../src/lib/virtual/index.ts';
import { flashOfUf2 } from '../../src/lib/virtual/mcu/flash.ts';
import { ON_OFF } from './support.ts';

const uf2 = Buffer.from(await readBundledFirmware());
const flash = Buffer.from(flashOfUf2(uf2));

/** RP2040 datasheet, 2.8.1.3.1: polynomial 0x04c11db7, no reflection, from all ones, no final XOR. */
function bootChecksum(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  }
  return crc >>> 0;
}

describe('what the boot ROM asks of the image, which the emulator does not run', () => {
  it('has blocks that the RPI-RP2 drive takes', () => {
    const count = uf2.length / 512;
    for (let block = 0; block < count; block++) {
      const header = [8, 12, 16, 20, 24, 28].map((at) => uf2.readUint32LE(block * 512 + at));
      expect(header).toEqual([0x2000, 0x10000000 + block * 256, 256, block, count, 0xe48bff56]);
    }
  });

  it('has a second-stage loader with the right checksum', () => {
    expect(bootChecksum(Buffer.from('123456789'))).toBe(0x0376e6e7);
    expect(flash.readUint32LE(252)).toBe(bootChecksum(flash.subarray(0, 252)));
  });

  it('reads any flash: with command 03h, on one data line, at a quarter of the clock', () => {
    const words = Array.from({ length: 63 }, (_, at) => flash.readUint32LE(4 * at));
    // SPI_CTRLR0 (RP2040 datasheet, 4.10.13): XIP_CMD 03h, 8-bit command, 24-bit address, 1C1A.
    expect(words).toContain((0x03 << 24) | (2 << 8) | (6 << 2));
    // `movs r1, #4`, and its store to BAUDR.
    expect(flash.subarray(0, 252).includes(Buffer.from('04215961', 'hex'))).toBe(true);
  });

  it('has a stack in SRAM and a Thumb entry point in flash', () => {
    expect(flash.readUint32LE(0x100)).toBe(0x20042000);
    expect(flash.readUint32LE(0x104) & 0xffe00001).toBe(0x10000001);
  });
});

describe('other firmware', () => {
  const patched = (at, value) => {
    const copy = Buffer.from(uf2);
    copy.writeUint32LE(value, at);
    return copy;
  };
  const ENTRY_POINT = 512 + 32 + 4;

  it.each([
    ['an empty file', new Uint8Array(), 'input', /empty/],
    ['a file that is no UF2', new Uint8Array(512), 'input', /magic/],
    ['a file cut short', uf2.subarray(0, 1000), 'input', /block size/],
    ['an image for an RP2350', patched(28, 0xe48bff59), 'input', /another processor/],
    ['an image with no family', patched(28, 0), 'input', /names none/],
    ['an image for RAM', patched(12, 0x20000000), 'input', /not for flash/],
    ['an image that jumps to nowhere', patched(ENTRY_POINT, 0x30000001), 'open', /faulted/],
  ])('refuses %s', async (_, firmware, kind, message) => {
    await expect(createVirtualBench({ ...ON_OFF, firmware })).rejects.toMatchObject({
      kind,
      message: expect.stringMatching(message),
    });
  });
});
