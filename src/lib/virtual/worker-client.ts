/** The page's end of a bench in a worker. The emulator's code loads only in the worker. */
import { messageOf, SinkbenchError } from '../errors.ts';
import type { Transport, TransportListener } from '../transport/transport.ts';
import type { ModelSnapshot } from './models/types.ts';
import type { AnyBenchOptions, BenchPort, VirtualBench } from './types.ts';
import {
  revivedError,
  type Call,
  type WorkerCalls,
  type WorkerMessage,
} from './worker-messages.ts';

type Watch = (snapshot: ModelSnapshot) => void;

class WorkerLink {
  readonly listeners: Map<number, TransportListener> = new Map();
  readonly watchers: Set<Watch> = new Set();
  private readonly worker: Worker;
  private readonly calls: Map<number, { resolve(value: never): void; reject(e: Error): void }> =
    new Map();
  private lastId: number = 0;
  private ended: SinkbenchError | null = null;

  constructor() {
    this.worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    this.worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => this.receive(data);
    this.worker.onerror = ({ message }) =>
      this.end(`The virtual bench stopped: ${message || 'its script did not load'}.`);
  }

  newId(): number {
    return ++this.lastId;
  }

  call<M extends keyof WorkerCalls>(
    method: M,
    ...args: Parameters<WorkerCalls[M]>
  ): Promise<Awaited<ReturnType<WorkerCalls[M]>>> {
    return new Promise((resolve, reject) => {
      if (this.ended) throw this.ended;
      const call = this.newId();
      this.worker.postMessage({ call, method, args } satisfies Call);
      this.calls.set(call, { resolve, reject });
    });
  }

  /** For a call that can fail only because the bench has ended, which its listeners hear of. */
  send<M extends keyof WorkerCalls>(method: M, ...args: Parameters<WorkerCalls[M]>): Promise<void> {
    const ignore = (): void => {};
    return this.call(method, ...args).then(ignore, ignore);
  }

  end(message: string): void {
    if (this.ended) return;
    const error = new SinkbenchError('disconnected', message);
    this.ended = error;
    this.worker.terminate();
    for (const call of this.calls.values()) call.reject(error);
    for (const listener of this.listeners.values()) listener.lost(error);
    for (const each of [this.calls, this.listeners, this.watchers]) each.clear();
  }

  private receive(message: WorkerMessage): void {
    if (message.type === 'snapshot') {
      for (const watcher of this.watchers) watcher(message.snapshot);
    } else if (message.type === 'data') {
      this.listeners.get(message.id)?.data(message.bytes);
    } else if (message.type === 'lost') {
      const listener = this.listeners.get(message.id);
      this.listeners.delete(message.id);
      listener?.lost(revivedError(message.error));
    } else {
      const call = this.calls.get(message.call);
      this.calls.delete(message.call);
      if (message.type === 'result') call?.resolve(message.value as never);
      else call?.reject(revivedError(message.error));
    }
  }
}

async function openPort(link: WorkerLink, port?: BenchPort): Promise<Transport> {
  const id = link.newId();
  return {
    slowdown: await link.call('openPort', id, port),
    listen(listener) {
      link.listeners.set(id, listener);
      void link.send('listen', id);
    },
    // A view would be cloned with the whole of its buffer.
    write: (bytes) => link.call('write', id, bytes.slice()),
    close() {
      link.listeners.delete(id);
      return link.send('closePort', id);
    },
  };
}

async function fetchFirmware(url: string): Promise<Uint8Array> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    const message = `The virtual bench could not load its firmware. ${messageOf(error)}`;
    throw new SinkbenchError('open', message, ['Reload the page while online.'], error);
  }
}

/** Options and faults may come as reactive proxies, which cannot be cloned. */
const plain = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** Boots the firmware in a worker and enumerates it. Close the bench when done. */
export async function createWorkerBench(
  options: AnyBenchOptions & { firmwareUrl: string },
): Promise<VirtualBench> {
  const { firmware, firmwareUrl, ...rest } = options;
  const link = new WorkerLink();
  const close = async (): Promise<void> => link.end('The virtual bench is closed.');
  try {
    const image = firmware ?? (await fetchFirmware(firmwareUrl));
    await link.call('start', { ...plain(rest), firmware: image });
  } catch (error) {
    await close();
    throw error;
  }
  return {
    open: (port) => openPort(link, port),
    control: (request) => link.call('control', request),
    status: () => link.call('status'),
    snapshot: () => link.call('snapshot'),
    watch(listener) {
      link.watchers.add(listener);
      void link.send('setWatching', true);
      return () => {
        link.watchers.delete(listener);
        if (link.watchers.size === 0) void link.send('setWatching', false);
      };
    },
    setFaults: (faults) => link.call('setFaults', plain(faults)),
    setElectrical: (changes) => link.call('setElectrical', plain(changes)),
    refit: (board, electrical = {}) => link.call('refit', plain(board), plain(electrical)),
    brownOut: (chip) => link.call('brownOut', chip),
    clearPeak: () => link.call('clearPeak'),
    advance: (ms) => link.call('advance', ms),
    idle: (ms) => link.call('idle', ms),
    unplug: () => link.call('unplug'),
    replug: () => link.call('replug'),
    startRecording: () => link.call('startRecording'),
    stopRecording: () => link.call('stopRecording'),
    close,
  };
}
