import { expect, test } from 'vitest';
import { Looks } from '../../src/lib/camera/check/looks.ts';
import { Raster } from '../../src/lib/camera/raster.ts';

test.each([
  ['plain', [0.1, 0.11, 0.1, 0.09, 0.1]],
  ['covered', [0.1, 0.03, 0.06, 0.1, 0.4]],
])('a site with no lens is %s, where it and its neighbours have the light %j', (look, lights) => {
  const raster = new Raster({ width: 100, height: 20 });
  const dark = raster.newPicture().map((_, at) => lights[Math.floor(raster.pointOf(at).x / 20)]);
  const [site, ...seen] = lights.map((_, at) => ({ x: 10 + 20 * at, y: 10, spacing: 10 }));
  expect(new Looks({ raster, dark }, 2, seen).lookOf(site)).toBe(look);
});
