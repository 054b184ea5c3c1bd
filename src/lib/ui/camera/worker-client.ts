import type { CameraStage, PatternChain } from '$lib/camera/types.ts';
import { SinkbenchError } from '$lib/errors.ts';
import { revivedError } from '$lib/virtual/worker-messages.ts';
import type { FromWorker, Order, Results, Shot, ToWorker } from './messages.ts';

export interface Hands {
  grab(): Promise<Shot>;
  chain?: PatternChain;
  onProgress?: (done: number, stage: CameraStage) => void;
}

/** Does one job at a time. Once it is closed, nothing more reaches the chain. */
export class CameraWorker {
  readonly #worker = new Worker(new URL('./camera.worker.ts', import.meta.url), { type: 'module' });
  #fail: (error: unknown) => void = () => {};
  #ended: SinkbenchError | null = null;

  constructor() {
    this.#worker.onerror = () => {
      const hints = ['Check the network and reload. The project is saved.'];
      this.#end(
        new SinkbenchError('open', 'The code that looks at the pictures did not load.', hints),
      );
    };
  }

  run<Job extends Order>(order: Job, hands: Hands): Promise<Results[Job['job']]> {
    return new Promise((resolve, reject) => {
      if (this.#ended) return reject(this.#ended);
      this.#fail = reject;
      this.#worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if (data.type === 'result') resolve(data.result as Results[Job['job']]);
        else if (data.type === 'error') reject(revivedError(data.error));
        else this.#serve(data, hands).catch(reject);
      };
      this.#send(order);
    });
  }

  close(): void {
    this.#end(new SinkbenchError('cancelled', 'It was cancelled.'));
  }

  #end(error: SinkbenchError): void {
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#fail((this.#ended ??= error));
  }

  async #serve(request: FromWorker, { grab, chain, onProgress }: Hands): Promise<void> {
    if (request.type === 'show' && chain) {
      const outcome = await chain.show(request.levels);
      this.#send({ outcome, limitScale: chain.state.limitScale ?? 1 });
    } else if (request.type === 'grab') {
      onProgress?.(request.done, request.stage);
      const shot = await grab();
      this.#send({ shot }, ['data' in shot ? (shot.data.buffer as ArrayBuffer) : shot]);
    }
  }

  #send(message: ToWorker, transfer: Transferable[] = []): void {
    this.#worker.postMessage(message, transfer);
  }
}
