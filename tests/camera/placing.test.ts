import { expect, test } from 'vitest';
import { makeCode } from '../../src/lib/camera/codes.ts';
import { Pass } from '../../src/lib/camera/pass.ts';
import { Placing } from '../../src/lib/camera/placing.ts';
import { Raster } from '../../src/lib/camera/raster.ts';
import type { Spot } from '../../src/lib/camera/spots.ts';

const CHANNELS = [...Array(64).keys()];

/** On a grid of 8 × 8, with its last row at y = 80. */
const ledOf = (channel: number): Spot => ({
  channel,
  x: 10 + 10 * (channel % 8),
  y: 10 + 10 * (channel >> 3),
  radius: 2,
  plane: 0,
  strength: 1,
  match: 1,
});

/** What is left without a place, after two passes that both see these spots. */
function unplacedAmong(spotsOf: (led: Spot) => Spot[]) {
  const pass = new Pass({ raster: new Raster({ width: 200, height: 200 }) });
  pass.code = makeCode(CHANNELS, 20, 1);
  const spots = new Map(CHANNELS.map((channel) => [channel, spotsOf(ledOf(channel))]));
  const placing = new Placing();
  placing.take(pass, spots);
  placing.take(pass, spots, [placing.placed.get(0)!]);
  return CHANNELS.filter((channel) => !placing.placed.has(channel));
}

test('places no LED at its reflection, where glare drowns a patch of them', () => {
  const [drowned, weakened] = [[48, 49, 56, 57], 58];
  const unplaced = unplacedAmong((led) => {
    const reflection = { ...led, y: 180 - led.y, strength: 0.6 };
    if (led.channel === weakened) return [reflection, { ...led, strength: 0.2 }];
    return drowned.includes(led.channel) ? [reflection] : [led, reflection];
  });
  expect(unplaced).toEqual([...drowned, weakened]);
});

test('places every output that lights two LEDs, whichever of them is brighter', () => {
  const unplaced = unplacedAmong((led) => {
    const both = [led, { ...led, x: led.x + 100 }];
    const [brighter, other] = led.channel % 8 < 6 ? both : both.reverse();
    return [brighter, { ...other, strength: 0.9 }];
  });
  expect(unplaced).toEqual([]);
});

test('places a lone LED, but not a screen that matches a word twice by luck', () => {
  const apart = { 62: { x: 20, y: 170 }, 63: { x: 170, y: 30, radius: 7, match: 0.77 } };
  expect(unplacedAmong((led) => [{ ...led, ...apart[led.channel] }])).toEqual([63]);
});
