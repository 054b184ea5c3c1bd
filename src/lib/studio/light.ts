/** From painted levels to the levels on the wire. Nothing is rounded until the last step. */
import { FULL_LEVEL } from '../chips/parts.ts';
import { decodeRuns } from './runs.ts';
import type { Light } from './schema.ts';
import type { Surface } from './surface.ts';

export type Curve = Pick<Light, 'curve' | 'gamma'>;
export type Shader = (levels: Uint16Array) => Uint16Array;

/** CIE 1976 lightness is linear in luminance below L* = 8, with this slope. */
const CIE_KAPPA = 24389 / 27;

/** The share of full light for a painted share. */
export function luminanceOf({ curve, gamma }: Curve, painted: number): number {
  if (curve === 'linear') return painted;
  if (curve === 'gamma') return painted ** gamma;
  const lightness = painted * 100;
  return lightness > 8 ? ((lightness + 16) / 116) ** 3 : lightness / CIE_KAPPA;
}

/** The painted share that gives a share of full light. */
export function paintedFor({ curve, gamma }: Curve, luminance: number): number {
  if (curve === 'linear') return luminance;
  if (curve === 'gamma') return luminance ** (1 / gamma);
  return (
    (luminance > 8 / CIE_KAPPA ? 116 * Math.cbrt(luminance) - 16 : luminance * CIE_KAPPA) / 100
  );
}

export function curveOf(light: Light): Curve {
  return { curve: light.enabled ? light.curve : 'linear', gamma: light.gamma };
}

let lastTable: (Curve & { table: Float64Array }) | undefined;

/** Kept between calls, so that dragging the brightness does not work out 65,536 powers each step. */
function tableOf(wanted: Curve): Float64Array {
  if (lastTable?.curve !== wanted.curve || lastTable.gamma !== wanted.gamma) {
    const table = new Float64Array(FULL_LEVEL + 1);
    for (let level = 0; level <= FULL_LEVEL; level++) {
      table[level] = luminanceOf(wanted, level / FULL_LEVEL);
    }
    lastTable = { ...wanted, table };
  }
  return lastTable.table;
}

function shade(curve: Curve, fullLevels: Float64Array): Shader {
  const table = tableOf(curve);
  return (levels) => {
    const shaded = new Uint16Array(fullLevels.length);
    for (let channel = 0; channel < shaded.length; channel++) {
      shaded[channel] = table[levels[channel]] * fullLevels[channel] + 0.5;
    }
    return shaded;
  };
}

/** The curve alone: the picture as it is meant to look, for a screen. */
export function screenShader(light: Light, surface: Surface): Shader {
  return shade(curveOf(light), new Float64Array(surface.channels).fill(FULL_LEVEL));
}

const BALANCED = ['red', 'green', 'blue'] as const;

/** The indices into `whiteBalance` that apply. A board of one colour has nothing to balance. */
export function balancedColours({ geometry }: Surface): number[] {
  const present = new Set(geometry.board.leds?.map(({ colour }) => colour));
  return present.size > 1 ? [0, 1, 2].filter((index) => present.has(BALANCED[index])) : [];
}

/** The curve, then brightness, white balance and trim. */
export function wireShader(light: Light, surface: Surface): Shader {
  if (!light.enabled) return screenShader(light, surface);
  const fullLevels = Float64Array.from(decodeRuns(light.trims, surface.channels, FULL_LEVEL));
  const shares = new Map<unknown, number>(
    balancedColours(surface).map((index) => [BALANCED[index], light.whiteBalance[index]]),
  );
  fullLevels.forEach((_, channel) => {
    const share = shares.get(surface.geometry.ledOf(channel)?.colour) ?? 1;
    fullLevels[channel] *= light.brightness * share;
  });
  return shade(light, fullLevels);
}

/** What these settings do to a painted level, in words. Empty if they do nothing. */
export function lightEffects(light: Light, surface: Surface): string[] {
  const effects: string[] = [];
  if (light.curve === 'gamma') effects.push(`gamma ${light.gamma}`);
  if (light.curve === 'cie') effects.push('CIE lightness');
  if (light.brightness < 1)
    effects.push(`${Number((light.brightness * 100).toFixed(2))}% brightness`);
  if (balancedColours(surface).some((index) => light.whiteBalance[index] < 1)) {
    effects.push('white balance');
  }
  if (light.trims !== '') effects.push('trims');
  return effects;
}
