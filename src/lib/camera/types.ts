import type { Address, Board, Led, LedColour } from '../board/types.ts';
import type { DriveSettings } from '../chain/settings.ts';

/** RGBA bytes, like `ImageData`. */
export interface Frame {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

export interface Camera {
  /** The next frame. It may show the board as it was several frames ago. */
  grab(): Promise<Frame>;
}

/** All that is needed of a connected chain, so that one in another thread can stand behind it. */
export interface PatternChain {
  show(levels: Uint16Array): Promise<unknown>;
  readonly state: {
    readonly board: Board;
    readonly drive?: DriveSettings;
    readonly limitScale?: number;
  };
  readonly untilBlackout?: AbortSignal;
}

export type CameraStage = 'lag' | 'level' | 'patterns' | 'doubtful';

export interface CameraOptions {
  signal?: AbortSignal;
  /** `done` rises from 0 to 1. */
  onProgress?: (done: number, stage: CameraStage) => void;
}

export interface Point {
  x: number;
  y: number;
}

export interface CameraRun {
  /** The size of the camera's frames, in whose pixels every place is given. */
  width: number;
  height: number;
  /** The board with every LED lit, put together from the patterns. Large frames are scaled down. */
  photo: Frame;
  frames: number;
  lagFrames: number;
  /** What the patterns were shown at, from 1 to 65535. */
  level: number;
}

export type MappedLed = Led & Point & { colour: LedColour };

export interface CameraMap extends CameraRun {
  leds: MappedLed[];
  /** Fitted outputs that gave no light. */
  unseen: Address[];
}

export type CameraFault = 'dark' | 'dim' | 'stuck-on' | 'bridged';

export type UnknownReason =
  | 'out-of-frame'
  | 'hidden'
  | 'glare'
  /** It lights, but not in the place or the colour that the layout gives. */
  | 'misplaced'
  /** The layout gives it no place. */
  | 'no-place'
  /** Its light came and went, or something passed in front of it. */
  | 'unsteady'
  /** Its brightness is on the border, or the readings disagree. */
  | 'unclear';

export interface Sighting {
  status: 'good' | CameraFault | 'unknown';
  reason?: UnknownReason;
  /** Of a dim LED: its light as a share of that of the others of its colour. */
  share?: number;
  /** Of a bridged LED: the output that lights it too. */
  partner?: Address;
}

/** With `x` and `y` in the frame's pixels, where the layout gives it a place. */
export type CheckedLed = Address & Partial<Point> & Sighting;

export interface CameraCheck extends CameraRun {
  /** `good` only if every fitted LED was seen to be good. */
  verdict: 'good' | 'faults' | 'unknown';
  /** One for each fitted output, in the order of the channels. */
  leds: CheckedLed[];
}
