import type { LedColour } from './types.ts';

export type Rgb = readonly [red: number, green: number, blue: number];

/** How each colour of LED is drawn, in sRGB. Red, green and blue add up to white. */
export const LED_RGB: Record<LedColour, Rgb> = {
  red: [255, 44, 34],
  orange: [255, 122, 30],
  amber: [255, 182, 56],
  yellow: [255, 226, 60],
  green: [36, 236, 76],
  blue: [44, 96, 255],
  white: [244, 246, 255],
};

/** An LED whose colour the board does not give is drawn amber. */
export function rgbOf(colour: LedColour | undefined): Rgb {
  return LED_RGB[colour ?? 'amber'];
}
