import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openNodeSerial } from '../../src/lib/transport/node-serial.ts';
import { pathHasBridgeId } from '../../src/lib/transport/node-usb-id.ts';
import { USB_PRODUCT_ID, USB_VENDOR_ID } from '../../src/lib/transport/usb-ids.ts';
import { deviceOnPty } from '../support/terminal.ts';
import { lacks } from '../support/tools.ts';
import { collect, echoDevice } from './far-end.ts';

test('names a port that does not exist', async () => {
  await expect(openNodeSerial('no-such-port')).rejects.toMatchObject({
    kind: 'open',
    message: 'no-such-port does not exist.',
    hints: expect.arrayContaining([expect.stringContaining('cable')]),
  });
});

test('will not take a file for a port', async () => {
  await expect(openNodeSerial('package.json')).rejects.toMatchObject({ kind: 'open' });
});

test.runIf(process.platform === 'linux')("finds a port's USB id as Linux lists it", async () => {
  const root = mkdtempSync(join(tmpdir(), 'sinkbench-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const at = (path) => join(root, path);
  for (const path of ['1-1/1-1:1.0', 'tty/ttyACM3']) mkdirSync(at(path), { recursive: true });
  writeFileSync(at('ttyACM3'), '');
  symlinkSync(at('ttyACM3'), at('by-id'));
  symlinkSync(at('1-1/1-1:1.0'), at('tty/ttyACM3/device'));
  writeFileSync(at('1-1/idVendor'), `${USB_VENDOR_ID.toString(16)}\n`);
  for (const product of [USB_PRODUCT_ID, USB_PRODUCT_ID + 1]) {
    writeFileSync(at('1-1/idProduct'), `${product.toString(16).padStart(4, '0')}\n`);
    expect(await pathHasBridgeId(at('by-id'), at('tty'))).toBe(product === USB_PRODUCT_ID);
  }
});

describe.skipIf(lacks('socat'))('on a pseudo-terminal', () => {
  async function opened() {
    const device = echoDevice();
    const pty = await deviceOnPty(device.open);
    const transport = await openNodeSerial(pty.path);
    onTestFinished(() => transport.close().then(pty.close));
    return { device, pty, transport };
  }

  test('passes every byte value, reading while a long write waits', async () => {
    const { transport } = await opened();
    const heard = collect(transport);
    const bytes = Uint8Array.from({ length: 1_000_000 }, (_, index) => index + (index >> 8));
    await transport.write(bytes);
    expect(Buffer.compare(await heard.take(bytes.length), bytes)).toBe(0);
  });

  test('notices a hang-up that came before the first read', async () => {
    const { pty, transport } = await opened();
    await pty.close();
    const heard = collect(transport);
    await heard.lost();
    expect(heard.losses).toMatchObject([{ kind: 'disconnected' }]);
  });

  test('closes while a write is stuck, and frees the port', async () => {
    const { device, pty, transport } = await opened();
    device.jammed = true;
    collect(transport);
    const write = transport.write(new Uint8Array(10_000_000)).catch((error) => error);
    await expect(openNodeSerial(pty.path)).rejects.toThrow('is in use');
    await transport.close();
    expect(await write).toMatchObject({ kind: 'disconnected' });
    await (await openNodeSerial(pty.path)).close();
  });
});
