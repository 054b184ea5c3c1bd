/** What the bridge says of itself, with each figure taken from the specification named beside it. */
import { describe, expect, it } from 'vitest';
import { sourceHash } from '../../firmware/tools/source-hash.js';
import { decodeHello } from '../../src/lib/protocol/messages.ts';
import manifest from '../../static/firmware/manifest.json' with { type: 'json' };
import { USB_PRODUCT_ID, USB_VENDOR_ID } from '../../src/lib/transport/usb-ids.ts';
import { boot, greeted } from './support.ts';

const [DEVICE, CONFIGURATION, STRING, INTERFACE, ENDPOINT, QUALIFIER] = [1, 2, 3, 4, 5, 6];
const [ASSOCIATION, BOS, CAPABILITY, CLASS_INTERFACE] = [11, 15, 16, 0x24];
const ANY = expect.any(Number);

async function descriptor(bench, type, index = 0, length = 1024) {
  const value = (type << 8) | index;
  const language = type === STRING && index ? 0x0409 : 0;
  return Buffer.from(
    await bench.control({ requestType: 0x80, request: 6, value, index: language, length }),
  );
}

async function text(bench, index) {
  const bytes = await descriptor(bench, STRING, index);
  expect([bytes[0], bytes[1]]).toEqual([bytes.length, STRING]);
  return bytes.toString('utf16le', 2);
}

/** Cuts descriptors apart by the length that each begins with. */
function split(bytes, lengthBytes = 1) {
  const parts = [];
  for (let at = 0; at < bytes.length; at += parts.at(-1).length) {
    const length = bytes.readUintLE(at, lengthBytes);
    expect(length).toBeGreaterThan(1);
    expect(at + length).toBeLessThanOrEqual(bytes.length);
    parts.push(bytes.subarray(at, at + length));
  }
  return parts;
}

const u16 = (value) => [value & 0xff, value >> 8];
/** A UUID's first three fields are little-endian on the wire. */
const uuid = (name) =>
  name.split('-').flatMap((field, index) => {
    const bytes = [...Buffer.from(field, 'hex')];
    return index < 3 ? bytes.reverse() : bytes;
  });

describe('HELLO', () => {
  it('carries the hash of the sources as they are now (or run npm run firmware)', async () => {
    const info = decodeHello((await greeted()).hello.body);
    expect(info.sourceHash).toBe(sourceHash());
    expect({ version: info.firmwareVersion, sourceHash: info.sourceHash }).toEqual(manifest);
  });

  it('gives the limits of docs/protocol.md, and the serial number as the board id', async () => {
    const { bench, hello } = await greeted();
    expect(decodeHello(hello.body)).toMatchObject({
      protocolVersion: 1,
      maxProgramBytes: 49_152,
      maxCompiledWords: 32_768,
      maxCaptureBits: 196_608,
      programSlots: 2,
      boardId: await text(bench, (await descriptor(bench, DEVICE))[16]),
    });
  });
});

describe('the USB descriptors', () => {
  it('describe a composite device that has a BOS (USB 2.0, 9.6.1; the IAD ECN)', async () => {
    const bench = await boot();
    const device = await descriptor(bench, DEVICE);
    // prettier-ignore
    expect([...device]).toEqual([
      18, DEVICE, ...u16(0x0210), 0xef, 2, 1, 64, ...u16(USB_VENDOR_ID), ...u16(USB_PRODUCT_ID), ANY, ANY, ANY, ANY, ANY, 1,
    ]);
    expect(device.readUint16LE(12).toString(16)).toMatch(/^\d+$/);
    expect([...(await descriptor(bench, STRING))]).toEqual([4, STRING, ...u16(0x0409)]);
    expect(await text(bench, device[14])).toBe('Sinkbench');
    expect(await text(bench, device[15])).toBe('Sinkbench bridge');
    expect(await descriptor(bench, DEVICE, 0, 8)).toEqual(device.subarray(0, 8));
  });

  it('have CDC ACM and a vendor interface (USB 2.0, 9.6.3 to 9.6.6; CDC 1.2, 5.2.3)', async () => {
    const bench = await boot();
    const whole = await descriptor(bench, CONFIGURATION);
    const parts = split(whole);
    const bulk = (address) => [7, ENDPOINT, address, 2, ...u16(64), 0];
    expect(parts.map((part) => [...part])).toEqual([
      [9, CONFIGURATION, ...u16(whole.length), 3, 1, 0, 0x80, 50],
      [8, ASSOCIATION, 0, 2, 2, 2, 0, ANY],
      [9, INTERFACE, 0, 0, 1, 2, 2, 0, ANY],
      [5, CLASS_INTERFACE, 0, ...u16(0x0120)],
      [5, CLASS_INTERFACE, 1, 0, 1],
      [4, CLASS_INTERFACE, 2, expect.toSatisfy((abilities) => abilities & 2, 'has line coding')],
      [5, CLASS_INTERFACE, 6, 0, 1],
      [7, ENDPOINT, 0x81, 3, ...u16(8), expect.toSatisfy((ms) => ms > 0, 'has an interval')],
      [9, INTERFACE, 1, 0, 2, 0x0a, 0, 0, ANY],
      bulk(0x02),
      bulk(0x82),
      [9, INTERFACE, 2, 0, 2, 0xff, 0, 0, ANY],
      bulk(0x03),
      bulk(0x83),
    ]);
    for (const part of parts.filter(([, type]) => type === INTERFACE || type === ASSOCIATION)) {
      if (part.at(-1)) expect(await text(bench, part.at(-1))).toMatch(/^Sinkbench/);
    }
  });

  it.each([
    ['a device qualifier, at full speed only (USB 2.0, 9.6.2)', QUALIFIER, 0],
    ['a second configuration', CONFIGURATION, 1],
    ["MS OS 1.0's string", STRING, 0xee],
  ])('stall a request for %s', async (_, type, index) => {
    await expect(descriptor(await boot(), type, index)).rejects.toThrow(/stalled/);
  });

  it('name WebUSB 1.0 with no landing page, and MS OS 2.0 (USB 3.2, 9.6.2)', async () => {
    const bos = await descriptor(await boot(), BOS);
    const platform = (length, name) => [length, CAPABILITY, 5, 0, ...uuid(name)];
    expect(split(bos).map((part) => [...part])).toEqual([
      [5, BOS, ...u16(bos.length), 2],
      [...platform(24, '3408b638-09a9-47a0-8bfd-a0768815b665'), ...u16(0x0100), ANY, 0],
      [...platform(28, 'd8dd60df-4589-4cc7-9cd2-659d9e648a9f'), 0, 0, 3, 6, ANY, ANY, ANY, 0],
    ]);
  });

  it('bind WinUSB to the vendor interface alone (MS OS 2.0 Descriptors)', async () => {
    const bench = await boot();
    const capability = split(await descriptor(bench, BOS))[2];
    const length = capability.readUint16LE(24);
    const ask = { requestType: 0xc0, request: capability[26], index: 7, length: 1024 };
    const set = Buffer.from(await bench.control(ask));
    expect(set.length).toBe(length);
    const [header, configuration, subset, compatible, property, ...rest] = split(set, 2);
    expect([...header]).toEqual([10, 0, 0, 0, 0, 0, 3, 6, ...u16(length)]);
    expect([...configuration]).toEqual([8, 0, 1, 0, 0, 0, ...u16(length - 10)]);
    expect([...subset]).toEqual([8, 0, 2, 0, 2, 0, ...u16(length - 18)]);
    expect([...compatible]).toEqual([20, 0, 3, 0, ...Buffer.from('WINUSB'.padEnd(16, '\0'))]);
    const name = Buffer.from('DeviceInterfaceGUIDs\0', 'utf16le');
    // A registry property of type REG_MULTI_SZ: one GUID and two NULs, in 80 bytes.
    expect([...property.subarray(2, -80)]).toEqual([4, 0, 7, 0, ...u16(42), ...name, ...u16(80)]);
    expect(property.subarray(-80).toString('utf16le')).toMatch(
      /^\{[\dA-F]{8}(-[\dA-F]{4}){3}-[\dA-F]{12}\}\0\0$/,
    );
    expect(rest).toEqual([]);
    await expect(bench.control({ ...ask, index: 8 })).rejects.toThrow(/stalled/);
  });
});
