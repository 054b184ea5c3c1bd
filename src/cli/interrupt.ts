import { SinkbenchError } from '../lib/errors.ts';
import { EXIT } from './report.ts';

/** Aborts on Ctrl-C or a request to end, so that the chain can be blanked. A second one exits. */
export function watchForInterrupt(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      if (controller.signal.aborted) process.exit(EXIT.failed);
      controller.abort(new SinkbenchError('cancelled', 'Interrupted.'));
    });
  }
  return controller.signal;
}

/** Stops waiting on an abort. The work itself goes on. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    work.then(resolve, reject);
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason));
  });
}
