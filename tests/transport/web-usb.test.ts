import { expect, test } from 'vitest';
import { openWebUsb } from '../../src/lib/transport/web-usb.ts';
import { FakeUsbDevice } from './fake-usb-device.ts';
import { collect, echoDevice } from './far-end.ts';

const counting = (length: number) => Uint8Array.from({ length }, (_, index) => index);

async function opened(traits = {}) {
  const farEnd = echoDevice();
  const device = Object.assign(new FakeUsbDevice(farEnd.open), traits);
  const transport = await openWebUsb(device);
  return { farEnd, device, transport, heard: collect(transport) };
}

test.each([true, false])('whole packets arrive (zero-length packets: %s)', async (sends) => {
  const { transport, heard } = await opened({ sendsZeroLengthPackets: sends });
  for (const length of [63, 64, 65, 128, 64 * 50]) {
    await transport.write(counting(length));
    expect(await heard.take(length)).toEqual(counting(length));
  }
});

test.each([true, false])('clears each IN stall once (cancelling reads: %s)', async (cancels) => {
  const { device, transport, heard } = await opened({ cancelsOnClearHalt: cancels });
  for (let stalls = 1; stalls <= 30; stalls++) {
    device.haltIn();
    await new Promise(setImmediate);
    await transport.write(counting(200));
    expect(await heard.take(200)).toEqual(counting(200));
    expect(device.haltsCleared).toBe(stalls);
  }
});

test('sends just the rest after an OUT stall', async () => {
  const { transport, heard } = await opened({ haltOutAfter: 128 });
  await transport.write(counting(200));
  expect(await heard.take(200)).toEqual(counting(200));
});

test('has several writes on the bus at once, and joins those that must wait', async () => {
  const { device, transport, heard } = await opened();
  const lengths = [];
  const transferOut = device.transferOut.bind(device);
  device.transferOut = (endpoint, data) => (lengths.push(data.length), transferOut(endpoint, data));
  const all = counting(70);
  for (let at = 0; at < all.length; at += 10) void transport.write(all.subarray(at, at + 10));
  expect(lengths).toEqual([10, 10, 10, 10]);
  expect(await heard.take(70)).toEqual(all);
  expect(lengths).toEqual([10, 10, 10, 10, 30]);
});

test('keeps the order of the writes that were behind an OUT stall', async () => {
  const { device, transport, heard } = await opened({ haltOutAfter: 4 });
  const all = counting(70);
  for (let at = 0; at < all.length; at += 10) void transport.write(all.subarray(at, at + 10));
  expect(await heard.take(70)).toEqual(all);
  expect(device.haltsCleared).toBe(1);
});

test.each(['in', 'out'])('an %s stall that will not clear ends the link', async (direction) => {
  const { device, transport, heard } = await opened({ staysHalted: true, haltOutAfter: 0 });
  if (direction === 'in') device.haltIn();
  else await expect(transport.write(counting(9))).rejects.toMatchObject({ kind: 'disconnected' });
  await heard.lost();
  expect(device.opened).toBe(false);
});

test('closes while a write is stuck', async () => {
  const { farEnd, device, transport } = await opened();
  farEnd.jammed = true;
  const write = transport.write(counting(9)).catch((error) => error);
  await new Promise(setImmediate);
  await transport.close();
  expect(await write).toMatchObject({ kind: 'disconnected' });
  expect(device.opened).toBe(false);
});

test.each([
  [{ deniesAccess: true }, 'open', /Access denied/],
  [{ heldElsewhere: true }, 'open', /Unable to claim/],
  [{ interfaces: [] }, 'not-a-bridge', /not a Sinkbench bridge/],
])('refuses %o and lets go of the device', async (traits, kind, message) => {
  const device = Object.assign(new FakeUsbDevice(echoDevice().open), traits);
  const error = await openWebUsb(device).catch((error) => error);
  expect(error).toMatchObject({ kind, message: expect.stringMatching(message) });
  expect(error.hints).not.toEqual([]);
  expect(device.opened).toBe(false);
});

test('a second open is refused, and leaves the first link alone', async () => {
  const { device, transport, heard } = await opened();
  await expect(openWebUsb(device)).rejects.toMatchObject({ kind: 'open' });
  await transport.write(counting(3));
  expect(await heard.take(3)).toEqual(counting(3));
});
