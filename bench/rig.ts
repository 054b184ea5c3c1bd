import { strict as assert } from 'node:assert';
import { connect, type Chain, type ConnectOptions, type Transport } from '../src/lib/index.ts';
import { seededRandom } from '../src/lib/random.ts';
import { openWebUsb } from '../src/lib/transport/web-usb.ts';
import { Bench, type InnerBenchOptions } from '../src/lib/virtual/bench.ts';
import { readBundledFirmware } from '../src/lib/virtual/bundled-firmware.ts';
import { FULL_SPEED_BYTES_PER_SECOND } from '../src/lib/virtual/usb/bus.ts';
import { webUsbDevice } from './web-usb.ts';

export const PWM_PART = 'STP1612PW05';
export const PARTS = [PWM_PART, 'STP16DPS05'] as const;
/** Time-outs go by the wall clock, and the emulator is this much slower than a bridge at worst. */
const SLOWDOWN = 30;

export interface Rig {
  bench: Bench;
  chain: Chain;
  /** A new picture, in which every channel is lit at random. */
  picture(): Uint16Array;
}

export interface RigOptions extends Omit<InnerBenchOptions, 'firmware'> {
  settings?: ConnectOptions;
  /** Hears of each write as the host makes it. */
  onWrite?: () => void;
}

/**
 * Measures on a connected chain, and refuses a figure that broke the chips' timing. Unless it follows
 * the wall clock, the rig has no idle time and no timers, and so the machine plays no part. It then
 * goes through the app's WebUSB transport, on a bus where a buffer that is late costs a whole slot.
 */
export async function onRig<T>(options: RigOptions, measure: (rig: Rig) => Promise<T>): Promise<T> {
  const { part, chips, settings, onWrite, followWallClock = false } = options;
  const firmware = await readBundledFirmware();
  const strictUsb = { usbBytesPerSecond: FULL_SPEED_BYTES_PER_SECOND, nakCostsSlot: true };
  const bench = await Bench.start({
    ...(!followWallClock && strictUsb),
    ...options,
    firmware,
    followWallClock,
  });
  const { setInterval } = globalThis;
  // The heartbeat, and the client's questions after a late reply, go by the wall clock. They would
  // add traffic that depends on how slowly this machine emulates.
  if (!followWallClock) Object.assign(globalThis, { setInterval: () => 0 });
  try {
    const port = await (followWallClock
      ? bench.open()
      : openWebUsb(webUsbDevice(bench.board.host)));
    const transport: Transport = {
      slowdown: SLOWDOWN,
      listen: (listener) => port.listen(listener),
      close: () => port.close(),
      write(bytes) {
        onWrite?.();
        return port.write(bytes);
      },
    };
    const chain = await connect(transport, { part, chips, ...settings });
    const random = seededRandom(1);
    const picture = (): Uint16Array => new Uint16Array(chips * 16).map(() => random() * 0x10000);
    const result = await measure({ bench, chain, picture }).finally(() => chain.close());
    assert.deepEqual((await bench.snapshot()).violations, []);
    return result;
  } finally {
    Object.assign(globalThis, { setInterval });
    await bench.close();
  }
}
