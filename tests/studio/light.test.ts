import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { imageSizeOf } from '../../src/lib/studio/image-size.ts';
import { imageLevels } from '../../src/lib/studio/image.ts';
import { luminanceOf, paintedFor, wireShader } from '../../src/lib/studio/light.ts';
import { newStudio, type Light } from '../../src/lib/studio/schema.ts';
import { drawing, gridLayout, gridSurface, layoutWith, SEEDED, surfaceWith } from './support.ts';

const LINEAR = newStudio().light;
const CHAIN = surfaceWith(layoutWith(), 1024);

function wire(changes: Partial<Light>, levels: ArrayLike<number>, surface = CHAIN): number[] {
  const picture = new Uint16Array(surface.channels);
  picture.set(levels);
  return [...wireShader({ ...LINEAR, ...changes }, surface)(picture).slice(0, levels.length)];
}

describe('light', () => {
  test.each([
    {},
    { enabled: false, curve: 'cie', brightness: 0.1, trims: '5*99' },
  ] as Partial<Light>[])('with %j all 65,536 levels pass unchanged', (light) => {
    for (let first = 0; first < 65536; first += 16384) {
      const levels = Array.from({ length: 16384 }, (_, index) => first + index);
      expect(wire(light, levels).every((level, index) => level === levels[index])).toBe(true);
    }
  });

  test('half is 21.76% at gamma 2.2, and L* = 50 and 8 are 18.42% and 0.886%', () => {
    expect(wire({ curve: 'gamma' }, [32768])[0] / 65535).toBeCloseTo(0.2176, 4);
    const [middle, knee, full] = wire({ curve: 'cie' }, [32768, 5243, 65535]);
    expect(middle / 65535).toBeCloseTo(0.1842, 4);
    expect(knee / 65535).toBeCloseTo(0.008856, 4);
    expect(full).toBe(65535);
  });

  test('a curve has no 8-bit step', () => {
    const levels = Array.from({ length: 256 }, (_, index) => 60_000 + index);
    expect(new Set(wire({ curve: 'gamma' }, levels)).size).toBe(256);
  });

  test('brightness, white balance and trim multiply, each on its own channel', () => {
    const surface = surfaceWith(layoutWith({ wiring: 'rgb-packed', order: 'BGR' }), 1);
    const light: Partial<Light> = {
      brightness: 0.5,
      whiteBalance: [1, 0.5, 0.25],
      trims: '65535*3 13107',
    };
    expect(wire(light, [40000, 40000, 40000, 40000], surface)).toEqual([5000, 10000, 20000, 1000]);
  });

  test('each curve can be inverted', () => {
    const curve = fc.record({
      curve: fc.constantFrom('gamma' as const, 'cie' as const),
      gamma: fc.constantFrom(1, 2.2, 4),
    });
    fc.assert(
      fc.property(curve, fc.nat(65535), (curve, level) => {
        expect(paintedFor(curve, luminanceOf(curve, level / 65535)) * 65535).toBeCloseTo(level, 3);
      }),
      SEEDED,
    );
  });
});

test.each([
  ['PNG', '89504e470d0a1a0a0000000d49484452 00011170 0000ea60', 70_000, 60_000],
  ['GIF', '474946383961 409c 3075', 40_000, 30_000],
  ['JPEG', 'ffd8 ffe0 0004 0000 ffc2 0011 08 7530 9c40', 40_000, 30_000],
])('the size of a %s is known from its header', (_, hex, width, height) => {
  const head = Buffer.from(hex.replaceAll(' ', '').padEnd(80, '0'), 'hex');
  expect(imageSizeOf(head)).toEqual({ width, height });
});

describe('images', () => {
  const [WHITE, BLACK] = [
    [255, 255, 255, 255],
    [0, 0, 0, 255],
  ];
  const image = (width: number, ...pixels: number[][]) => ({
    width,
    height: pixels.length / width,
    data: pixels.flat(),
  });

  test('black and white average to half the light, not to sRGB 128', () => {
    const one = gridSurface(1, 1);
    expect(imageLevels(image(2, WHITE, BLACK), one, LINEAR, 'stretch')[0]).toBe(32768);
    expect(
      imageLevels(image(1, [128, 128, 128, 255]), one, LINEAR, 'stretch')[0] / 65535,
    ).toBeCloseTo(0.2159, 4);
  });

  test('the light is the same under any curve, and transparency is dark', () => {
    const surface = surfaceWith(gridLayout({ width: 2, height: 1 }, { wiring: 'rgb-packed' }), 1);
    const source = image(2, [255, 128, 0, 255], [255, 255, 255, 0]);
    const painted = imageLevels(source, surface, { curve: 'cie', gamma: 1 }, 'stretch');
    const [red, green, ...rest] = wire({ curve: 'cie' }, painted.slice(0, 6), surface);
    expect([red, ...rest]).toEqual([65535, 0, 0, 0, 0]);
    expect(green / 65535).toBeCloseTo(0.2159, 3);
  });

  test.each([
    ['contain', ['....', '#..#', '#..#', '....']],
    ['cover', ['....', '....', '....', '....']],
    ['stretch', ['#..#', '#..#', '#..#', '#..#']],
  ] as const)('%s', (fit, rows) => {
    const posts = image(4, WHITE, BLACK, BLACK, WHITE, WHITE, BLACK, BLACK, WHITE);
    expect(drawing(imageLevels(posts, gridSurface(4, 4), LINEAR, fit), 4, 4)).toEqual(rows);
  });
});
