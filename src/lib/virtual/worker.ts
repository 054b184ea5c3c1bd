/** The worker's end of a bench in the browser. worker-client.ts is the page's end. */
import { SinkbenchError } from '../errors.ts';
import type { Transport } from '../transport/transport.ts';
import { Bench } from './bench.ts';
import {
  plainError,
  type Call,
  type PlainMethods,
  type WorkerCalls,
  type WorkerMessage,
} from './worker-messages.ts';

let bench: Bench;
let stopWatching: (() => void) | undefined;
const ports = new Map<number, Transport>();

const post = (message: WorkerMessage): void => self.postMessage(message);

function portOf(id: number): Transport {
  const port = ports.get(id);
  if (!port) throw new SinkbenchError('disconnected', 'The port is closed.');
  return port;
}

const ownCalls: Omit<WorkerCalls, keyof PlainMethods> = {
  async start(options) {
    bench = await Bench.start(options);
  },
  async openPort(id, name) {
    const port = await bench.open(name);
    ports.set(id, port);
    return port.slowdown;
  },
  async listen(id) {
    ports.get(id)?.listen({
      data: (bytes) => post({ type: 'data', id, bytes }),
      lost: (error) => post({ type: 'lost', id, error: plainError(error) }),
    });
  },
  write: (id, bytes) => portOf(id).write(bytes),
  async closePort(id) {
    const port = ports.get(id);
    ports.delete(id);
    await port?.close();
  },
  async setWatching(watching) {
    stopWatching?.();
    if (watching) stopWatching = bench.watch((snapshot) => post({ type: 'snapshot', snapshot }));
  },
};

self.onmessage = async ({ data: { call, method, args } }: MessageEvent<Call>) => {
  try {
    const target = method in ownCalls ? ownCalls : bench;
    const value: unknown = await Reflect.apply(Reflect.get(target, method), target, args);
    post({ type: 'result', call, value });
  } catch (error) {
    post({ type: 'error', call, error: plainError(error) });
  }
};
