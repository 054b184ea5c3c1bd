import type { Transport } from '../../src/lib/transport/transport.ts';

/** What a fake port has behind it: a way to open a byte pipe to a device. */
export type FarEnd = () => Promise<Transport>;

/** Lets a test or a fake wait for a condition with no timer. */
export class Condition {
  #waiters: (() => void)[] = [];

  async until(holds: () => unknown) {
    while (!holds()) await new Promise<void>((resolve) => this.#waiters.push(resolve));
  }

  changed() {
    for (const wake of this.#waiters.splice(0)) wake();
  }
}

/** A device that sends back what it gets, for bytes that the firmware would not echo. */
export function echoDevice() {
  let listener;
  const device = {
    /** Once set, the device takes no more bytes. */
    jammed: false,
    unplug: () => listener?.lost(new Error('unplugged')),
    open: async (): Promise<Transport> => ({
      listen: (next) => (listener = next),
      write: (bytes) =>
        new Promise((resolve) => {
          if (device.jammed) return;
          setImmediate(() => resolve(listener?.data(bytes)));
        }),
      close: async () => (listener = undefined),
    }),
  };
  return device;
}

/** Listens to a transport, and keeps what comes. */
export function collect(transport: Transport) {
  const condition = new Condition();
  const chunks: Uint8Array[] = [];
  const losses: Error[] = [];
  transport.listen({
    data: (bytes) => (chunks.push(bytes), condition.changed()),
    lost: (error) => (losses.push(error), condition.changed()),
  });
  return {
    losses,
    lost: () => condition.until(() => losses.length),
    /** Waits for at least this many bytes, and takes all that have come. */
    async take(length: number) {
      await condition.until(() => chunks.reduce((sum, chunk) => sum + chunk.length, 0) >= length);
      return new Uint8Array(Buffer.concat(chunks.splice(0)));
    },
  };
}
