/** The virtual bench in Node: the bundled firmware on an emulated RP2040, wired to chip models. */
import { Bench } from './bench.ts';
import { readBundledFirmware } from './bundled-firmware.ts';
import type { AnyBenchOptions, BenchOptions, VirtualBench } from './types.ts';

export { PIN } from './models/types.ts';
export type { ModelBoard } from './models/board-file.ts';
export type {
  BoardModelOptions,
  Electrical,
  Fault,
  ModelOptions,
  ModelPart,
  ModelSnapshot,
  ModelSwitches,
  TimingViolation,
} from './models/types.ts';
export type * from './types.ts';

/** Boots the firmware and enumerates it. Close the bench when done. */
export function createVirtualBench(options: AnyBenchOptions): Promise<VirtualBench>;
// `Parameters` reads the last overload, and older programs rely on what it gives.
export function createVirtualBench(options: BenchOptions): Promise<VirtualBench>;
export async function createVirtualBench(options: AnyBenchOptions): Promise<VirtualBench> {
  return Bench.start({ ...options, firmware: options.firmware ?? (await readBundledFirmware()) });
}

export { createVirtualCamera } from './camera/camera.ts';
export type { VirtualCamera, VirtualCameraOptions } from './camera/camera.ts';
export { ALL_TROUBLES } from './camera/types.ts';
export type { FilmedLed, Mishap, Troubles } from './camera/types.ts';
