/** The ways that this browser can reach a bridge. */
import { messageOf, SinkbenchError } from '$lib/errors.ts';
import type { Transport } from '$lib/transport/transport.ts';
import { isBridgeId, USB_PRODUCT_ID, USB_VENDOR_ID } from '$lib/transport/usb-ids.ts';
import { openWebSerial } from '$lib/transport/web-serial.ts';
import { openWebUsb } from '$lib/transport/web-usb.ts';

export type Api = 'serial' | 'usb';
export const API_NAMES = { serial: 'Web Serial', usb: 'WebUSB', virtual: 'Emulated USB' };

export interface Port {
  api: Api | 'virtual';
  /** The browser's own object, which tells one port from another. */
  device: object;
  open(): Promise<Transport>;
  /** Called when the user is done with the port. */
  release?(): Promise<void>;
}

/** Best first. On Android the kernel owns the serial interface, and Web Serial lists Bluetooth. */
export function availableApis(): Api[] {
  const android = navigator.userAgent.includes('Android');
  const order: Api[] = android ? ['usb', 'serial'] : ['serial', 'usb'];
  return order.filter((api) => navigator[api]);
}

function serialPort(device: SerialPort): Port {
  return { api: 'serial', device, open: () => openWebSerial(device) };
}

function usbPort(device: USBDevice): Port {
  return { api: 'usb', device, open: () => openWebUsb(device) };
}

/** Ports that the user has let us use, that are plugged in, and that have the bridge's USB id. */
export async function knownPorts(api: Api): Promise<Port[]> {
  // A page embedded without the permission is refused even the list.
  if (api === 'usb') {
    const devices = await navigator.usb.getDevices().catch(() => []);
    return devices.filter((each) => isBridgeId(each.vendorId, each.productId)).map(usbPort);
  }
  const ports = await navigator.serial.getPorts().catch(() => []);
  return ports
    .filter((each) => isBridgeId(each.getInfo().usbVendorId, each.getInfo().usbProductId))
    .map(serialPort);
}

/** Shows the browser's picker. Null if the user closed it. */
export async function pickPort(api: Api, anyId: boolean): Promise<Port | null> {
  try {
    if (api === 'usb') {
      const filters = [{ vendorId: USB_VENDOR_ID, productId: USB_PRODUCT_ID }];
      return usbPort(await navigator.usb.requestDevice({ filters }));
    }
    const filters = [{ usbVendorId: USB_VENDOR_ID, usbProductId: USB_PRODUCT_ID }];
    return serialPort(await navigator.serial.requestPort(anyId ? {} : { filters }));
  } catch (cause) {
    if (cause instanceof DOMException && cause.name === 'NotFoundError') return null;
    const hints = ['Allow serial ports and USB devices for this site, in a tab of its own.'];
    const message = `The browser would not list its devices: ${messageOf(cause)}`;
    throw new SinkbenchError('open', message, hints, cause);
  }
}
