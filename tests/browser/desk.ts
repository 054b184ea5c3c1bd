/** A desk with a USB socket, for the page to reach as real hardware. The board runs in Node. */
import { fileURLToPath } from 'node:url';
import { USB_PRODUCT_ID, USB_VENDOR_ID } from '../../src/lib/transport/usb-ids.ts';
import { Bench } from '../../src/lib/virtual/bench.ts';
import { readBundledFirmware } from '../../src/lib/virtual/bundled-firmware.ts';
import { test as base } from './support.ts';

const BRIDGE_ID = { vendorId: USB_VENDOR_ID, productId: USB_PRODUCT_ID };

let pageScript: string | undefined;

async function bundlePageScript() {
  const { build } = await import('vite');
  const entry = fileURLToPath(new URL('desk-page.ts', import.meta.url));
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, minify: false, lib: { entry, name: 'desk', formats: ['iife'] } },
  });
  return output[0].code;
}

class Desk {
  bench: Bench;
  /** Opening fails, as it does without permission. */
  denied = false;
  /** The interfaces that pages have opened, in order. */
  opened: string[] = [];
  writes = 0;
  #deafLinks = 0;
  #device = null;
  #plugs = 0;
  #granted = new Set();
  #links = [];

  /** Plugs in a Pico. Whatever was on the desk is gone. */
  async plugBridge(options) {
    await this.bench?.close();
    const firmware = await readBundledFirmware();
    this.bench = await Bench.start({ firmware, followWallClock: false, ...options });
    this.#plugBench();
  }

  /** Some other serial device, which takes bytes and never answers. */
  plugStranger() {
    const open = async () => ({ listen() {}, async write() {}, async close() {} });
    this.#device = { plug: ++this.#plugs, vendorId: 0x0403, productId: 0x6001, open };
  }

  async unplug() {
    this.#device = null;
    await this.bench.unplug();
  }

  async replug() {
    await this.bench.replug();
    this.#plugBench();
  }

  /** They stay open and report nothing, but no byte gets through. */
  deafenOpenPorts() {
    this.#deafLinks = this.#links.length;
  }

  async litChannels() {
    const { duty } = await this.bench.snapshot();
    return [...duty].flatMap((share, channel) => (share > 0 ? [channel] : []));
  }

  #plugBench() {
    const open = (api) => this.bench.open(api === 'usb' ? 'vendor' : 'cdc');
    this.#device = { plug: ++this.#plugs, ...BRIDGE_ID, open };
  }

  /** What desk-page.ts may ask. */
  calls(page) {
    const { open, ...device } = this.#device ?? {};
    const tell = (...args) =>
      page.evaluate((args) => window.hearDesk(...args), args).catch(() => {});
    return {
      granted: (api) => (open && this.#granted.has(api) ? [device] : []),
      pick: (api, filters) => {
        const listed = (filter) => (filter.vendorId ?? filter.usbVendorId) === device.vendorId;
        if (!open || (filters && !filters.some(listed))) return null;
        this.#granted.add(api);
        return device;
      },
      open: async (api, plug) => {
        if (plug !== device.plug || this.denied) throw new Error('It would not open.');
        const link = await open(api);
        this.opened.push(api);
        return this.#links.push(link) - 1;
      },
      listen: (id) =>
        this.#links[id].listen({ data: (bytes) => tell(id, [...bytes]), lost: () => tell(id) }),
      write: (id, bytes) => {
        this.writes++;
        if (id >= this.#deafLinks) return this.#links[id].write(Uint8Array.from(bytes));
      },
      rest: () => this.bench?.status(),
      close: (id) => this.#links[id].close(),
    };
  }
}

export const test = base.extend<{ desk: Desk }>({
  desk: async ({ context }, use) => {
    const desk = new Desk();
    await context.exposeBinding('askDesk', ({ page }, call, ...args) =>
      desk.calls(page)[call](...args),
    );
    await context.addInitScript((pageScript ??= await bundlePageScript()));
    await use(desk);
    await desk.bench?.close();
  },
});
