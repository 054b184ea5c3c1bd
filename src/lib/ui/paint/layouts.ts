/** Changes of layout that take more than one field. */
import { SinkbenchError } from '$lib/errors.ts';
import { checkLedmapSize, readLedmap } from '$lib/studio/ledmap.ts';
import { MAX_CELLS, type Grid, type Layout } from '$lib/board/layouts/layout.ts';
import { newStudio } from '$lib/studio/schema.ts';
import { gridSizeFor } from '$lib/board/layouts/layout.ts';
import { pixelCount } from '$lib/studio/surface.ts';
import { plural } from '$lib/units.ts';
import { FileImport } from './file-import.svelte.ts';
import { studio } from './studio.svelte.ts';

export function checkCells(width: number, height: number): void {
  if (width * height <= MAX_CELLS) return;
  throw new SinkbenchError('input', `A layout has up to ${plural(MAX_CELLS, 'cell')}.`);
}

export function editGrid(changes: Partial<Grid>): void {
  const grid = { ...studio.layout.grid, ...changes };
  checkCells(grid.width, grid.height);
  studio.editLayout({ grid });
}

/** A grid that the user has never set takes the size of the chain. */
export function chooseShape(shape: Layout['shape']): void {
  const { grid, wiring } = studio.layout;
  const unset =
    shape === 'grid' && JSON.stringify(grid) === JSON.stringify(newStudio().layout.grid);
  const size = unset ? gridSizeFor(pixelCount(wiring, studio.chips)) : {};
  studio.editLayout({ shape, grid: { ...grid, ...size } });
}

export const ledmapImport = new FileImport(async (file) => {
  checkLedmapSize(file.size);
  const map = readLedmap(new Uint8Array(await file.arrayBuffer()));
  studio.editLayout({ shape: 'map', map });
  return `Imported ${file.name}.`;
});
