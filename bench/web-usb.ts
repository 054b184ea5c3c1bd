/** The virtual bridge as a browser's `USBDevice`, so that figures go through the real transport. */
import type { WebUsbDevice } from '../src/lib/transport/web-usb.ts';
import { USB_VENDOR_INTERFACE } from '../src/lib/transport/usb-ids.ts';
import { IN } from '../src/lib/virtual/mcu/usb-controller.ts';
import type { UsbHost } from '../src/lib/virtual/usb/host.ts';

const VENDOR_CLASS = 0xff;

/** Each call is one transfer on the bus, and settles when the host controller reports it. */
export function webUsbDevice(host: UsbHost): WebUsbDevice {
  const vendor = host.interfaces.find(({ interfaceClass }) => interfaceClass === VENDOR_CLASS)!;
  const endpoints = (['in', 'out'] as const).map((direction) => {
    return { endpointNumber: vendor[direction] & ~IN, direction, type: 'bulk', packetSize: 64 };
  });
  const alternates = [{ interfaceClass: VENDOR_CLASS, endpoints }];
  return {
    opened: false,
    configuration: { interfaces: [{ interfaceNumber: USB_VENDOR_INTERFACE, alternates }] },
    open: async () => {},
    selectConfiguration: async () => {},
    claimInterface: async () => {},
    async clearHalt(direction) {
      await host.clearHalt(vendor[direction]);
    },
    async transferIn(_, length) {
      const bytes = await host.transfer(vendor.in, new Uint8Array(length));
      return { status: 'ok', data: new DataView(bytes.buffer, 0, bytes.length) };
    },
    async transferOut(_, data) {
      return { status: 'ok', bytesWritten: (await host.transfer(vendor.out, data)).length };
    },
    async close() {
      const aborted = new Error('The transfer was cancelled.');
      for (const endpoint of [vendor.in, vendor.out]) host.bus.cancel(endpoint, aborted);
    },
  };
}
