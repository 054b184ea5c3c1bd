/** From a check to a report, with the marked photograph. */
import type { Board } from '$lib/board/types.ts';
import { observationsOf } from '$lib/camera/check/observations.ts';
import type { CameraCheck } from '$lib/camera/types.ts';
import type { AnyChain } from '$lib/chain/chain.ts';
import { reportOfSight, type Scan } from '$lib/diagnostics/reports/report.ts';
import type { Report } from '$lib/diagnostics/reports/schema.ts';
import { reportContext } from '../diagnostics/scanner.svelte.ts';
import { canvasOf, cropOf, drawPhoto, type Mark } from './photo.ts';

const JPEG_QUALITY = 0.7;

function photographOf(check: CameraCheck): string {
  const placed = check.leds.flatMap(({ x, y, status }) =>
    x === undefined || y === undefined ? [] : { x, y, status },
  );
  const marks = placed
    .filter(({ status }) => status !== 'good')
    .map(({ x, y, status }): Mark =>
      status === 'unknown'
        ? { x, y, shape: 'square', colour: '#ffd24a' }
        : { x, y, shape: 'cross', colour: '#ffffff' },
    );
  const canvas = document.createElement('canvas');
  drawPhoto(canvas, check, canvasOf(check), cropOf(check, placed), marks);
  return canvas.toDataURL('image/jpeg', JPEG_QUALITY);
}

export function reportOfCheck(
  chain: AnyChain,
  board: Board,
  check: CameraCheck,
  scan: Scan | null,
): Report {
  return reportOfSight(
    board,
    { ...observationsOf(board, check), photo: photographOf(check) },
    reportContext(chain),
    scan,
  );
}
