/** What makes a real camera unkind. The seed decides how strong each is. */
export interface Troubles {
  /** Frames arrive 1 to 6 late, and one that is read out during a change shows both pictures. */
  lag: boolean;
  /** The exposure follows the picture's brightness. */
  autoExposure: boolean;
  /** LEDs are several times brighter than white, and have a halo. */
  bloom: boolean;
  noise: boolean;
  /** The board is turned and tilted, and the lens bends lines. */
  perspective: boolean;
  /** A lamp shines into the lens, at the board's edge. */
  lamp: boolean;
  /** A screen behind the board plays a film. */
  screen: boolean;
  /** The board stands on a glossy table. */
  reflections: boolean;
  /** A rolling shutter, open for 0.6 to 3 refreshes. It only shows on a scanned board. */
  bands: boolean;
  /** A finger hides part of the board. */
  finger: boolean;
}

export const ALL_TROUBLES: Readonly<Troubles> = {
  lag: true,
  autoExposure: true,
  bloom: true,
  noise: true,
  perspective: true,
  lamp: true,
  screen: true,
  reflections: true,
  bands: true,
  finger: true,
};

/** What can happen to a camera while it films. */
export type Mishap = 'none' | 'covered' | 'turned-away' | 'knocked';

export interface Point {
  x: number;
  y: number;
}

/** An LED as it really is. Its place is in any unit, and the dies of an RGB LED share one. */
export interface SceneLed extends Point {
  channel: number;
  /** From 1. */
  row?: number;
  colour?: string;
}

export interface SceneOptions {
  /** The default is 1280 × 720. */
  width?: number;
  height?: number;
  /** Between the two closest LEDs. The default fits the board into the frame. */
  spacingPx?: number;
  troubles?: Partial<Troubles>;
  seed?: number;
}

/** Where an LED is in the frame, in pixels. */
export interface FilmedLed extends SceneLed {
  /** `marginal` is partly hidden, washed out by the lamp, or on the frame's edge. */
  view: 'clear' | 'marginal' | 'none';
}

/** RGBA bytes, like `ImageData`. */
export interface VirtualFrame {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

export type Rgb = readonly [number, number, number];

/** Draws a seeded number from a range. */
export type Draw = (least: number, most: number) => number;
