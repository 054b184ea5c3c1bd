/** A hidden tab's timers slow to one a second, and then to one a minute. A worker's do not. */
const waiting = new Map<number, () => void>();
let worker: Worker | undefined;
let lastId = 0;

function startWorker(): Worker {
  const started = new Worker(new URL('./ticker.worker.ts', import.meta.url), { type: 'module' });
  started.onmessage = ({ data }: MessageEvent<number>) => waiting.get(data)?.();
  return started;
}

/** Like `setInterval`, in a hidden tab too. Missed ticks are dropped. Returns the way to stop. */
export function ticker(tick: () => void, everyMs: number): () => void {
  const id = ++lastId;
  let dueMs = performance.now();
  const schedule = (): void => {
    const nowMs = performance.now();
    dueMs = dueMs + everyMs > nowMs ? dueMs + everyMs : nowMs + everyMs;
    (worker ??= startWorker()).postMessage({ id, delayMs: dueMs - nowMs });
  };
  waiting.set(id, () => {
    schedule();
    tick();
  });
  schedule();
  return () => void waiting.delete(id);
}
