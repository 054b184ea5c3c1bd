/** The picture in coarse squares, so that a busy screen can claim no more than its own area. */
import type { Raster } from './raster.ts';

const TILE_CELLS = 8;

export function allTiles({ width, height }: Raster): number[] {
  const count = Math.ceil(width / TILE_CELLS) * Math.ceil(height / TILE_CELLS);
  return Array.from({ length: count }, (_, tile) => tile);
}

/** The index, in each of these tiles, at which two pictures differ most. */
export function strongestIn(
  { width, height }: Raster,
  tiles: readonly number[],
  a: Float32Array,
  b: Float32Array,
): number[] {
  const across = Math.ceil(width / TILE_CELLS);
  return tiles.map((tile) => {
    const left = (tile % across) * TILE_CELLS;
    const top = Math.floor(tile / across) * TILE_CELLS;
    const length = 3 * Math.min(TILE_CELLS, width - left);
    let best = 0;
    let most = -1;
    for (let y = top; y < Math.min(height, top + TILE_CELLS); y++) {
      const first = 3 * (y * width + left);
      for (let at = first; at < first + length; at++) {
        const change = Math.abs(a[at] - b[at]);
        if (change <= most) continue;
        most = change;
        best = at;
      }
    }
    return best;
  });
}

/** The same, for only the `count` tiles that differ most. */
export function strongestOf(
  raster: Raster,
  tiles: readonly number[],
  a: Float32Array,
  b: Float32Array,
  count: number,
): number[] {
  return strongestIn(raster, tiles, a, b)
    .sort((one, other) => Math.abs(a[other] - b[other]) - Math.abs(a[one] - b[one]))
    .slice(0, count);
}
