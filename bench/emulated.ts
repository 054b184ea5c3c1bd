/** The firmware and the driver together, in emulated time, with USB held to a bus's schedule. */
import { strict as assert } from 'node:assert';
import { durationNs } from '../src/lib/protocol/measure.ts';
import { seededRandom } from '../src/lib/random.ts';
import { PIN } from '../src/lib/virtual/index.ts';
import { FULL_SPEED_BYTES_PER_SECOND } from '../src/lib/virtual/usb/bus.ts';
import type { Figure } from './figure.ts';
import { onRig, PARTS, PWM_PART, type RigOptions } from './rig.ts';

const CHIPS = 64;
const CHANNELS = CHIPS * 16;
const CLOCK_HZ = 20_000_000;
const SLOW_USB_BYTES_PER_SECOND = 400_000;
const SPARSE_SHARE = 0.02;
const WARM_UP_FRAMES = 10;
/** Pictures are offered far faster than any link takes them: so often in a frame's wire time. */
const OFFERS_A_FRAME = 4;

interface Stream {
  chips?: number;
  depth?: 12 | 16;
  usbBytesPerSecond?: number;
  /** Of the channels, from one picture that is sent to the next. */
  changingShare?: number;
  frames?: number;
}

function rigOf(stream: Stream): RigOptions & { usbBytesPerSecond: number } {
  const { chips = CHIPS, depth = 16, usbBytesPerSecond = FULL_SPEED_BYTES_PER_SECOND } = stream;
  return { part: PWM_PART, chips, usbBytesPerSecond, settings: { depth, clockHz: CLOCK_HZ } };
}

function oneFrame(): Promise<Figure[]> {
  return onRig(rigOf({}), async ({ bench, chain, picture }) => {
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
function frameRate(name: string, stream: Stream, atLeast?: number): Promise<Figure> {
  const { depth = 16, changingShare = 1, frames = 150 } = stream;
  const options = rigOf(stream);
  const channels = options.chips * 16;
  const wireMs = (channels * 16 * 1000) / CLOCK_HZ;
  const usbMs = (changingShare * channels * depth * 1000) / 8 / options.usbBytesPerSecond;
  let last: Uint16Array;
  let lastSent: Uint16Array;
  const onWrite = (): void => void (lastSent = last);
  return onRig({ ...options, onWrite }, async ({ bench, chain, picture }) => {
    const offered: Uint16Array[] = [];
    const latchedNs: number[] = [];
    const shows: Promise<unknown>[] = [];
    const scale = (2 ** depth - 1) / 0xffff;
    bench.model.onLatch = (values) => {
      const index = offered.findLastIndex((levels) =>
        values.every((value, channel) => Math.abs(value - levels[channel] * scale) < 1),
      );
      assert(index >= 0, 'The chain latched a frame that was never offered.');
      offered.splice(0, index + 1);
      latchedNs.push(bench.timeNs);
    };
    const random = seededRandom(2);
    lastSent = picture();
    const changed = (): Uint16Array =>
      lastSent.map((level) => (random() < changingShare ? random() * 0x10000 : level));
    while (latchedNs.length <= WARM_UP_FRAMES + frames) {
      last = changed();
      offered.push(last);
      shows.push(chain.show(last));
      await bench.advance(wireMs / OFFERS_A_FRAME);
    }
    await Promise.all(shows);
    bench.model.onLatch = null;
    const spanNs = latchedNs[WARM_UP_FRAMES + frames] - latchedNs[WARM_UP_FRAMES];
    return {
      name,
      value: (frames * 1e9) / spanNs,
      unit: 'frames/s',
      limit: 1000 / Math.max(wireMs, usbMs),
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
        target: { atMost: 250 },
      });
    });
  }
  return figures.reduce((a, b) => (a.value > b.value ? a : b));
}

export async function* streamFigures(): AsyncGenerator<Figure> {
  yield* await oneFrame();
  const fps16 = await frameRate('fps16', {}, 265);
  yield fps16;
  // A name that scripts may read, from when only this figure had the strict bus.
  yield { ...fps16, name: 'fps16WithNaks', target: undefined };
  yield frameRate('fps12', { depth: 12 });
  yield frameRate('fps16SlowUsb', { usbBytesPerSecond: SLOW_USB_BYTES_PER_SECOND });
  yield frameRate('fpsSparse', { changingShare: SPARSE_SHARE }, 500);
  yield frameRate('fpsSparse1024', { changingShare: SPARSE_SHARE, chips: 1024, frames: 30 }, 55);
}

export async function* scanFigures(): AsyncGenerator<Figure> {
  yield scanTime();
}
