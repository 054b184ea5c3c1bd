import type { Surface } from '$lib/studio/surface.ts';

const RED_GREEN_BLUE = ['#ff4a3d', '#3ddc5a', '#4d7dff'];

/** A chain picture's `color`: each channel as the layout has it, or amber where it has no colour. */
export function ledColours({ channelColours }: Surface): (channel: number) => string | undefined {
  return (channel) => RED_GREEN_BLUE[channelColours[channel]];
}
