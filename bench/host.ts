/** What the library and the emulator cost on this machine, in Node. */
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { rextOhmsFor } from '../src/lib/index.ts';
import { percentile, type Figure } from './figure.ts';
import { onRig, PARTS, PWM_PART } from './rig.ts';

const ENCODE = { warmUp: 10, timed: 20 } as const;
const SHOWN_FRAMES = 300;
const IDLE_MS = 8000;
const STREAM = { warmUp: 10_000, frames: 100_000 } as const;

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The median time from the call of `show` to the write of its bytes, for the slower family. */
async function encodeMs(chips: number): Promise<number> {
  const medians: number[] = [];
  for (const part of PARTS) {
    // The most work: a clock that allows many bit planes, and a supply limit that scales each frame.
    const rextOhms = rextOhmsFor(part, 20);
    const settings = { clockHz: 20_000_000, rextOhms, supplyLimitMa: 40 * chips };
    let wroteAtMs: number | undefined;
    const onWrite = (): void => void (wroteAtMs ??= performance.now());
    await onRig({ part, chips, onWrite, settings }, async ({ chain, picture }) => {
      const timesMs: number[] = [];
      for (let frame = 0; frame < ENCODE.warmUp + ENCODE.timed; frame++) {
        const levels = picture();
        wroteAtMs = undefined;
        const startMs = performance.now();
        await chain.show(levels);
        timesMs.push(wroteAtMs! - startMs);
      }
      medians.push(percentile(timesMs.slice(ENCODE.warmUp), 0.5));
    });
  }
  return Math.max(...medians);
}

export async function* encodeFigures(): AsyncGenerator<Figure> {
  const longMs = await encodeMs(1024);
  yield { name: 'encodeMs', value: longMs, unit: 'ms', target: { atMost: 2 } };
  // Linear is 4, or less with a fixed cost; quadratic would be 16.
  const value = longMs / (await encodeMs(256));
  yield { name: 'encodeGrowth', value, unit: '× 256 chips', target: { atMost: 5 } };
}

/** Runs first of all, so that the start it times is a cold one. */
export async function* virtualFigures(): AsyncGenerator<Figure> {
  const runs: { readyMs: number; fps: number; idlePercent: number }[] = [];
  for (const part of PARTS) {
    const startMs = performance.now();
    await onRig({ part, chips: 4, followWallClock: true }, async ({ bench, chain, picture }) => {
      const readyAtMs = performance.now();
      bench.watch(() => {});
      for (let frame = 0; frame < SHOWN_FRAMES; frame++) {
        await chain.show(picture());
        await bench.snapshot();
      }
      const fps = (SHOWN_FRAMES * 1000) / (performance.now() - readyAtMs);
      // The compiler's threads are still at work just after the stream.
      await sleep(1000);
      const idleFromMs = cpuMs();
      await sleep(IDLE_MS);
      const idlePercent = (100 * (cpuMs() - idleFromMs)) / IDLE_MS;
      runs.push({ readyMs: readyAtMs - startMs, fps, idlePercent });
    });
  }
  const all = (key: keyof (typeof runs)[0]): number[] => runs.map((run) => run[key]);
  const [readyMs, idle] = [Math.max(...all('readyMs')), Math.max(...all('idlePercent'))];
  const fps = Math.min(...all('fps'));
  yield { name: 'virtualReadyMs', value: readyMs, unit: 'ms', target: { atMost: 2000 } };
  yield { name: 'virtualFps', value: fps, unit: 'frames/s', target: { atLeast: 30 } };
  yield { name: 'virtualIdlePercent', value: idle, unit: '% of a core', target: { atMost: 5 } };
}

export async function* memoryFigures(): AsyncGenerator<Figure> {
  setFlagsFromString('--expose-gc');
  const collect: () => void = runInNewContext('gc');
  const heldKb = async (): Promise<number> => {
    // Array buffers are freed some time after the collection that finds them dead.
    for (let pass = 0; pass < 2; pass++) await sleep(100).then(collect);
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return (heapUsed + arrayBuffers) / 1000;
  };
  const options = { part: PWM_PART, chips: 1, followWallClock: true } as const;
  const value = await onRig(options, async ({ chain, picture }) => {
    const stream = async (frames: number): Promise<number> => {
      for (let frame = 0; frame < frames; frame++) await chain.show(picture());
      return heldKb();
    };
    const beforeKb = await stream(STREAM.warmUp);
    return (await stream(STREAM.frames)) - beforeKb;
  });
  // Ten bytes a frame: less than any one object that might be kept.
  yield { name: 'memoryGrowthKb', value, unit: 'kB', target: { atMost: 1000 } };
}
