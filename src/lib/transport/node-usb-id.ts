/** Which USB device lies behind a serial port's path. */
import { readFile, realpath } from 'node:fs/promises';
import { basename } from 'node:path';
import { isBridgeId } from './usb-ids.ts';

/** Rejects for a port that is not on USB. `ttyFolder` is where Linux lists its terminals. */
export async function pathHasBridgeId(
  path: string,
  ttyFolder: string = '/sys/class/tty',
): Promise<boolean> {
  if (process.platform === 'linux') {
    // A terminal's device is the USB interface. The ids are in the folder above the link's target.
    const device = `${ttyFolder}/${basename(await realpath(path))}/device/..`;
    const read = async (name: string): Promise<number> =>
      parseInt(await readFile(`${device}/${name}`, 'utf8'), 16);
    return isBridgeId(await read('idVendor'), await read('idProduct'));
  }
  const { SerialPort } = await import('serialport');
  // macOS lists /dev/cu.NAME as /dev/tty.NAME, and Windows takes COM3 in either case.
  const nameOf = (each: string): string => each.replace('/dev/cu.', '/dev/tty.').toLowerCase();
  const port = (await SerialPort.list()).find((each) => nameOf(each.path) === nameOf(path));
  return isBridgeId(parseInt(port?.vendorId ?? '', 16), parseInt(port?.productId ?? '', 16));
}
