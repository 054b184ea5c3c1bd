/** An unlit LED and the board round it, in a few numbers. */
import { meanOver, type Raster } from '../raster.ts';
import { indexOfMax, median, sum } from '../statistics.ts';
import type { Point } from '../types.ts';

export interface Patch {
  /** Red, green and blue of the board round the LED, and how much brighter the LED is than that. */
  around: number[];
  contrast: number;
  /** The greatest change in light from one sector round the LED to the next, as a logarithm. */
  step: number;
  /** Of the line through the LED whose ends are most alike: those ends, and the LED less them. */
  ends: number[];
  across: number[];
  /** How much the ends differ from the more similar of the two sides between them. */
  sideGap: number;
}

/** Differences in light below this are noise. */
export const NOISE = 0.004;
const SECTORS = 16;
/** In spacings: outside the lens, and short of the next. */
const RING = 0.38;
/** How much a lens may differ from its neighbours', as a share of their contrast. */
const SAME_LENS = 0.45;

const gapOf = (a: readonly number[], b: readonly number[]): number =>
  Math.hypot(...a.map((light, plane) => light - b[plane]));

/** `radius` is that of a lit LED. Both it and `spacing` are in cells. */
export function patchOf(
  raster: Raster,
  picture: Float32Array,
  site: Point,
  spacing: number,
  radius: number,
): Patch {
  const core = meanOver(
    picture,
    raster.ring(site, 0, Math.max(1, Math.min(radius, 0.2 * spacing))),
  );
  const cells = raster.ring(site, RING * spacing, RING * spacing + 1.2);
  const sectors = new Map<number, number[]>();
  for (const at of cells) {
    const { x, y } = raster.pointOf(at);
    const sector = Math.floor((SECTORS * Math.atan2(y - site.y, x - site.x)) / (2 * Math.PI));
    if (!sectors.get(sector)?.push(at)) sectors.set(sector, [at]);
  }
  const logs = [...sectors]
    .sort(([a], [b]) => a - b)
    .map(([, own]) => Math.log(sum(meanOver(picture, own)) / 3 + NOISE));
  // Glare falls as a power of the distance, so its geometric mean round a ring is its value in the middle.
  const behind = Math.exp(sum(logs) / logs.length) - NOISE;

  const rim = Array.from({ length: SECTORS }, (_, sector) => {
    const [angle, reach] = [(2 * Math.PI * sector) / SECTORS, RING * spacing + 0.4];
    const point = { x: site.x + reach * Math.cos(angle), y: site.y + reach * Math.sin(angle) };
    return meanOver(picture, raster.ring(point, 0, Math.max(0.75, 0.08 * spacing)));
  });
  const turned = (sector: number, quarters: number): number[] =>
    rim[(sector + (quarters * SECTORS) / 4) % SECTORS];
  const line = indexOfMax(rim.map((end, sector) => -gapOf(end, turned(sector, 2))));
  const ends = rim[line].map((light, plane) => (light + turned(line, 2)[plane]) / 2);
  return {
    around: meanOver(picture, cells),
    contrast: sum(core) / 3 - behind,
    step: Math.max(...logs.map((log, at) => Math.abs(log - logs.at(at - 1)!))),
    ends,
    across: core.map((light, plane) => light - ends[plane]),
    sideGap: Math.min(gapOf(turned(line, 1), ends), gapOf(turned(line, 3), ends)),
  };
}

/**
 * Whatever lies beside an LED in plain sight, half of the ring round it is bare board. Under a cover,
 * a line whose ends are alike shows no lens, or else its ends are on the cover's edge, unlike both sides.
 */
export function showsLens(own: Patch, peers: readonly Patch[]): boolean {
  // Glare drowns a lens, so the peers that count are those in the most similar light.
  const alike = peers
    .toSorted((a, b) => gapOf(a.ends, own.ends) - gapOf(b.ends, own.ends))
    .slice(0, Math.max(3, peers.length / 2));
  const usual = [0, 1, 2].map((plane) => median(alike.map(({ across }) => across[plane])));
  const spread = median(alike.map(({ across }) => gapOf(across, usual)));
  const contrast = Math.hypot(...usual);
  return (
    contrast > Math.max(2 * NOISE, 3 * spread) &&
    Math.max(gapOf(own.across, usual), own.sideGap) < SAME_LENS * contrast
  );
}
