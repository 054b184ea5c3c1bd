import { afterEach, expect, test, vi } from 'vitest';
import { Bridge } from '../../src/lib/protocol/index.ts';
import { USB_PRODUCT_ID, USB_VENDOR_ID } from '../../src/lib/transport/usb-ids.ts';
import { openWebSerial } from '../../src/lib/transport/web-serial.ts';
import { FakeSerialPort } from './fake-serial-port.ts';
import { collect, echoDevice } from './far-end.ts';

const HELLO = Uint8Array.of(1, 2, 3);

async function opened(traits = {}) {
  const device = echoDevice();
  const port = Object.assign(new FakeSerialPort(device.open), traits);
  const transport = await openWebSerial(port);
  return { device, port, transport, heard: collect(transport) };
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

test('the fake, like a browser, will not close while a stream is locked', async () => {
  const port = new FakeSerialPort(echoDevice().open);
  await port.open({ baudRate: 9600 });
  port.readable!.getReader();
  await expect(port.close()).rejects.toThrow(TypeError);
  await expect(port.open({ baudRate: 9600 })).rejects.toThrow('already open');
});

test('raises DTR and the buffer size, and keeps clear of the 1200-baud reset', async () => {
  const { port } = await opened();
  expect(port.dataTerminalReady).toBe(true);
  expect(port.options.bufferSize).toBeGreaterThan(1024 * 32);
  expect(port.options.baudRate).not.toBe(1200);
});

test('carries on when DTR cannot be set', async () => {
  const { transport, heard } = await opened({ refusesSignals: true });
  await transport.write(HELLO);
  expect(await heard.take(3)).toEqual(HELLO);
});

test.each(['BreakError', 'BufferOverrunError', 'FramingError', 'ParityError'])(
  'reads on after each %s',
  async (name) => {
    const { port, transport, heard } = await opened();
    for (let round = 0; round < 50; round++) {
      port.failRead(name);
      await transport.write(HELLO);
      expect(await heard.take(3)).toEqual(HELLO);
    }
    expect(heard.losses).toEqual([]);
    await transport.close();
    expect(port.state).toBe('closed');
  },
);

test('gives up on a port whose every read fails, and frees it', async () => {
  const { port, transport, heard } = await opened({ lastingError: 'UnknownError' });
  await heard.lost();
  await transport.close();
  expect(port.state).toBe('closed');
});

test('frees an unplugged port without being asked', async () => {
  const { device, port, transport } = await opened();
  await transport.write(HELLO);
  device.unplug();
  await vi.waitUntil(() => port.state === 'closed', 60_000);
});

test('closes while a write is stuck', async () => {
  const { device, port, transport } = await opened();
  device.jammed = true;
  const write = transport.write(HELLO).catch((error) => error);
  await new Promise(setImmediate);
  await transport.close();
  expect(await write).toMatchObject({ kind: 'disconnected' });
  expect(port.state).toBe('closed');
});

test('close returns even if the driver never does', async () => {
  const { transport } = await opened({ close: () => new Promise(() => {}) });
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const closing = transport.close();
  await vi.advanceTimersByTimeAsync(2000);
  await expect(closing).resolves.toBeUndefined();
});

test('a second open is refused, and leaves the first link alone', async () => {
  const { port, transport, heard } = await opened();
  await expect(openWebSerial(port)).rejects.toMatchObject({ kind: 'open' });
  await transport.write(HELLO);
  expect(await heard.take(3)).toEqual(HELLO);
});

test.each([
  ['X11; Linux x86_64', true],
  ['Linux; Android 14', false],
  ['Windows NT 10.0', false],
])('help for a port that will not open suits %s', async (userAgent, linux) => {
  vi.stubGlobal('navigator', { userAgent });
  const error = await opened({ heldElsewhere: true }).catch((error) => error);
  expect(error.kind).toBe('open');
  expect(error.hints[0]).toMatch(/other tab or program/);
  const help = error.hints.join('\n');
  for (const word of [
    'dialout',
    'ATTRS{idVendor}=="1209"',
    'private testing only',
    'ID_MM_DEVICE_IGNORE',
    'Snap',
  ]) {
    expect(help.includes(word)).toBe(linux);
  }
});

test.each([
  [{ usbVendorId: USB_VENDOR_ID, usbProductId: USB_PRODUCT_ID }, /^Another program/],
  [{ usbVendorId: 0x2e8a, usbProductId: 0x0005 }, /does not answer as a Sinkbench bridge/],
])('names the likely cause when no reply comes from %o', async (info, message) => {
  const port = Object.assign(new FakeSerialPort(echoDevice().open), { getInfo: () => info });
  const opening = Bridge.open(await openWebSerial(port), { timeoutMs: 20 });
  await expect(opening).rejects.toMatchObject({
    kind: 'not-a-bridge',
    message: expect.stringMatching(message),
    hints: expect.arrayContaining([expect.stringMatching(/other program/)]),
  });
});
