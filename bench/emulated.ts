/** The firmware and the driver together, in emulated time, with USB held to a bus's schedule. */
import { strict as assert } from 'node:assert';
import { durationNs } from '../src/lib/protocol/measure.ts';
import { PIN } from '../src/lib/virtual/index.ts';
import { FULL_SPEED_BYTES_PER_SECOND } from '../src/lib/virtual/usb/bus.ts';
import type { Figure } from './figure.ts';
import { onRig, PARTS, PWM_PART, type RigOptions } from './rig.ts';

const CHIPS = 64;
const CHANNELS = CHIPS * 16;
const CLOCK_HZ = 20_000_000;
const SLOW_USB_BYTES_PER_SECOND = 400_000;
const WARM_UP_FRAMES = 10;
const TIMED_FRAMES = 150;
/** Pictures are offered far faster than any link takes them. */
const OFFER_EVERY_MS = 0.25;

function streaming(depth: 12 | 16, usbBytesPerSecond: number): RigOptions {
  const settings = { depth, clockHz: CLOCK_HZ };
  return { part: PWM_PART, chips: CHIPS, usbBytesPerSecond, settings };
}

function oneFrame(): Promise<Figure[]> {
  return onRig(streaming(16, FULL_SPEED_BYTES_PER_SECOND), async ({ bench, chain, picture }) => {
    await chain.show(picture());
    await bench.startRecording();
    const { bus } = bench.board.host;
    const bytesBefore = bus.bytesMoved;
    await chain.show(picture());
    const { timesNs, levels } = await bench.stopRecording();
    const firstRise = levels.findIndex((level) => (level & PIN.CLK) !== 0);
    const lastLatch = levels.findLastIndex((level) => level & PIN.LE) + 1;
    const halfClockNs = 0.5e9 / CLOCK_HZ;
    const actualNs = timesNs[lastLatch] - timesNs[firstRise] + halfClockNs;
    const wireEfficiency = (CHANNELS * 16 * 2 * halfClockNs) / actualNs;
    const payloadShare = (CHANNELS * 2) / (bus.bytesMoved - bytesBefore);
    return [
      {
        name: 'wireEfficiency',
        value: wireEfficiency,
        unit: '',
        limit: 1,
        target: { atLeast: 0.95 },
      },
      { name: 'payloadShare', value: payloadShare, unit: '', limit: 1, target: { atLeast: 0.96 } },
    ];
  });
}

/** Frames are counted as the models latch them, and each must be one that was offered. */
function frameRate(name: string, options: RigOptions, atLeast?: number): Promise<Figure> {
  const { depth = 16 } = options.settings ?? {};
  return onRig(options, async ({ bench, chain, picture }) => {
    const offered: Uint16Array[] = [];
    const latchedNs: number[] = [];
    const shows: Promise<unknown>[] = [];
    const scale = (2 ** depth - 1) / 0xffff;
    bench.model.onLatch = (values) => {
      const index = offered.findIndex((levels) =>
        values.every((value, channel) => Math.abs(value - levels[channel] * scale) <= 1),
      );
      assert(index >= 0, 'The chain latched a frame that was never offered.');
      offered.splice(0, index + 1);
      latchedNs.push(bench.timeNs);
    };
    while (latchedNs.length <= WARM_UP_FRAMES + TIMED_FRAMES) {
      offered.push(picture());
      shows.push(chain.show(offered[offered.length - 1]));
      await bench.advance(OFFER_EVERY_MS);
    }
    await Promise.all(shows);
    bench.model.onLatch = null;
    const spanNs = latchedNs[WARM_UP_FRAMES + TIMED_FRAMES] - latchedNs[WARM_UP_FRAMES];
    return {
      name,
      value: (TIMED_FRAMES * 1e9) / spanNs,
      unit: 'frames/s',
      limit: (options.usbBytesPerSecond ?? 0) / ((CHANNELS * depth) / 8),
      target: atLeast === undefined ? undefined : { atLeast },
    };
  });
}

async function scanTime(): Promise<Figure> {
  const fault = { chip: 40, output: 9 };
  const figures: Figure[] = [];
  for (const part of PARTS) {
    const options: RigOptions = {
      part,
      chips: CHIPS,
      usbBytesPerSecond: FULL_SPEED_BYTES_PER_SECOND,
      faults: [{ kind: 'open', ...fault }],
    };
    await onRig(options, async ({ bench, chain, picture }) => {
      await chain.show(picture());
      let wireNs = 0;
      chain.bridge.onTraffic(({ program }) => (wireNs += durationNs(program)));
      const { clock } = bench.board;
      const startNs = clock.nanos;
      const { faults } = await chain.scan();
      const value = (clock.nanos - startNs) / 1e6;
      assert.deepEqual(
        faults.map(({ chip, output }) => ({ chip, output })),
        [fault],
      );
      figures.push({
        name: 'scanMs',
        value,
        unit: 'ms',
        limit: wireNs / 1e6,
        target: { atMost: 50 },
      });
    });
  }
  return figures.reduce((a, b) => (a.value > b.value ? a : b));
}

export async function* emulatedFigures(): AsyncGenerator<Figure> {
  const full = streaming(16, FULL_SPEED_BYTES_PER_SECOND);
  yield* await oneFrame();
  yield frameRate('fps16', full, 535);
  yield frameRate('fps12', streaming(12, FULL_SPEED_BYTES_PER_SECOND), 700);
  yield frameRate('fps16SlowUsb', streaming(16, SLOW_USB_BYTES_PER_SECOND), 180);
  yield scanTime();
  yield frameRate('fps16WithNaks', { ...full, nakCostsSlot: true });
}
