/** What to tell a user whose port will not open. */
import { USB_ID_WARNING, USB_PRODUCT_ID, USB_VENDOR_ID } from './usb-ids.ts';

const hex = (id: number): string => id.toString(16).padStart(4, '0');

/** Lets the user at the desk open the bridge, and keeps ModemManager off it. */
export const UDEV_RULE =
  `SUBSYSTEMS=="usb", ATTRS{idVendor}=="${hex(USB_VENDOR_ID)}", ` +
  `ATTRS{idProduct}=="${hex(USB_PRODUCT_ID)}", TAG+="uaccess", ENV{ID_MM_DEVICE_IGNORE}="1"`;

export const IN_USE_HINT =
  'Close any other tab or program that has the bridge open, such as a serial monitor.';
export const REPLUG_HINT = 'Unplug the bridge, plug it in again, and choose it afresh.';
export const DIALOUT_HINT =
  'Join the group that owns the port (sudo usermod -aG dialout $USER; uucp on Arch), then log out and in.';
export const UDEV_HINT =
  `Allow the bridge's USB id in udev. ${USB_ID_WARNING && `${USB_ID_WARNING} `}` +
  `Put this line in /etc/udev/rules.d/70-sinkbench.rules, then replug the bridge: ${UDEV_RULE}`;
const SANDBOX_HINT =
  'A Snap browser needs "sudo snap connect chromium:raw-usb", and a Flatpak one needs access to all devices.';

/** A browser does not say why a port stayed shut, so these go by the system, likeliest first. */
export function browserOpenHints(api: 'serial' | 'usb'): string[] {
  const agent = globalThis.navigator?.userAgent ?? '';
  const linux = agent.includes('Linux') && !agent.includes('Android');
  const access = [...(api === 'serial' ? [DIALOUT_HINT] : []), UDEV_HINT, SANDBOX_HINT];
  return [IN_USE_HINT, ...(linux ? access : []), REPLUG_HINT];
}
