/** What the page and the camera's worker say to each other. */
import type { Board } from '$lib/board/types.ts';
import type { Aim } from '$lib/camera/advice.ts';
import type { CameraCheck, CameraMap, CameraStage, Frame } from '$lib/camera/types.ts';
import type { DriveSettings } from '$lib/chain/settings.ts';
import type { PlainError } from '$lib/virtual/worker-messages.ts';

/** A real camera's frame stays a bitmap until it is in the worker. */
export type Shot = ImageBitmap | Frame;

export interface Results {
  map: CameraMap;
  check: CameraCheck;
  aim: Aim;
}

export type Order =
  { job: 'map' | 'check'; board: Board; drive: DriveSettings } | { job: 'aim'; places: number };

/** The worker asks one thing at a time, so an answer needs no number. */
export type ToWorker = Order | { shot: Shot } | { outcome: unknown; limitScale: number };

export type FromWorker =
  | { type: 'grab'; done: number; stage: CameraStage }
  | { type: 'show'; levels: Uint16Array }
  | { type: 'result'; result: Results[keyof Results] }
  | { type: 'error'; error: PlainError };
