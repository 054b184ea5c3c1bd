import { rgbOf } from '$lib/board/led-colours.ts';
import type { Surface } from '$lib/studio/surface.ts';

export function ledColours({ geometry }: Surface): (channel: number) => string | undefined {
  return (channel) => `rgb(${rgbOf(geometry.ledOf(channel)?.colour)})`;
}
