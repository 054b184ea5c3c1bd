/**
 * A Chromium whose own `navigator.serial` lists a pseudo-terminal. umockdev gives it a /sys and a
 * /proc in which that terminal is a USB serial port.
 */
import { chromium, type LaunchOptions } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { USB_PRODUCT_ID, USB_VENDOR_ID } from '../../src/lib/transport/usb-ids.ts';

const DEVICE = 'devices/virtual/tty/ttyACM0';
const [NAME, SERIAL_NUMBER] = ['Sinkbench', 'E6600000000000AA'];
const hex = (id: number) => id.toString(16).padStart(4, '0');

function write(path: string, text: string) {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, text);
}

/** The mock system lasts until its standard input ends. */
async function mockSystem(folder: string, terminal: string) {
  const properties = {
    SUBSYSTEM: 'tty',
    MAJOR: 166,
    MINOR: 0,
    ID_VENDOR_ID: hex(USB_VENDOR_ID),
    ID_MODEL_ID: hex(USB_PRODUCT_ID),
    ID_MODEL_ENC: NAME,
    ID_SERIAL_SHORT: SERIAL_NUMBER,
  };
  const description = join(folder, 'port.umockdev');
  const lines = Object.entries(properties).map(([key, value]) => `E: ${key}=${value}\n`);
  write(description, `P: /${DEVICE}\n${lines.join('')}`);
  const script = 'echo "$UMOCKDEV_DIR|$LD_PRELOAD"; exec cat';
  const holder = spawn('umockdev-run', ['--device', description, '--', 'sh', '-c', script], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  await once(holder, 'spawn');
  const [line] = await once(createInterface(holder.stdout), 'line');
  const [root, preload] = line.split('|');
  fs.appendFileSync(join(root, 'sys', DEVICE, 'uevent'), `DEVNAME=${fs.realpathSync(terminal)}\n`);
  write(join(root, 'proc/tty/drivers'), 'acm /dev/ttyACM 166 0-255 serial\n');
  // Chromium's GPU process counts its threads there, and dies if it cannot.
  fs.symlinkSync('/proc/self', join(root, 'proc/self'));
  // Otherwise umockdev would answer the terminal's ioctls itself.
  fs.rmSync(join(root, 'ioctl'), { recursive: true, force: true });
  return { env: { UMOCKDEV_DIR: root, LD_PRELOAD: preload }, close: () => holder.stdin.end() };
}

/** What Chromium stores when a user has picked the port. No script can work the picker. */
function grantPort(profile: string, origin: string) {
  const port = {
    name: NAME,
    vendor_id: USB_VENDOR_ID,
    product_id: USB_PRODUCT_ID,
    serial_number: SERIAL_NUMBER,
  };
  const grants = { [`${origin},*`]: { setting: { 'chosen-objects': [port] } } };
  const preferences = {
    profile: { content_settings: { exceptions: { serial_chooser_data: grants } } },
  };
  write(join(profile, 'Default', 'Preferences'), JSON.stringify(preferences));
}

export async function launchWithPort(terminal: string, baseURL: string, options: LaunchOptions) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'sinkbench-serial-'));
  const system = await mockSystem(folder, terminal);
  grantPort(join(folder, 'profile'), new URL(baseURL).origin);
  const context = await chromium.launchPersistentContext(join(folder, 'profile'), {
    ...options,
    // A child that is forked while another thread holds umockdev's lock waits for it for ever.
    args: [...(options.args ?? []), '--no-zygote', '--single-process'],
    env: { ...process.env, ...system.env },
    baseURL,
    serviceWorkers: 'block',
  });
  // Stands for the user's click in the picker. The port that it gives is the browser's own.
  await context.addInitScript(() => {
    if (!navigator.serial) return;
    navigator.serial.requestPort = async () => (await navigator.serial.getPorts())[0];
  });
  return {
    context,
    async close() {
      await context.close();
      system.close();
      fs.rmSync(folder, { recursive: true, force: true });
    },
  };
}
