/** From a check to a report, with the marked photograph. */
import { geometryOf } from '$lib/board/geometry.ts';
import type { Board } from '$lib/board/types.ts';
import { observationsOf } from '$lib/camera/check/observations.ts';
import type { CameraCheck } from '$lib/camera/types.ts';
import type { AnyChain } from '$lib/chain/chain.ts';
import type { ChannelStatus } from '$lib/chain/types.ts';
import { isFault } from '$lib/diagnostics/assessment.ts';
import { reportOfSight, statusesOf, type Scan } from '$lib/diagnostics/reports/report.ts';
import type { Report } from '$lib/diagnostics/reports/schema.ts';
import { reportContext } from '../diagnostics/scanner.svelte.ts';
import { canvasOf, cropOf, drawPhoto, type Mark } from './photo.ts';

const JPEG_QUALITY = 0.7;

/** `statuses` are the verdict's, so a fault that only the scan found has its mark too. */
function photographOf(check: CameraCheck, board: Board, statuses: ChannelStatus[]): string {
  const placed = check.leds.flatMap(({ x, y, ...led }) =>
    x === undefined || y === undefined
      ? []
      : { x, y, status: statuses[geometryOf(board).channelOf(led)] },
  );
  const marks = placed
    .filter(({ status }) => status !== 'good')
    .map(({ x, y, status }): Mark =>
      isFault(status)
        ? { x, y, shape: 'cross', colour: '#ffffff' }
        : { x, y, shape: 'square', colour: '#ffd24a' },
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
  const [seen, context] = [observationsOf(board, check), reportContext(chain)];
  const statuses = statusesOf(reportOfSight(board, seen, context, scan));
  const photo = photographOf(check, board, statuses);
  return reportOfSight(board, { ...seen, photo }, context, scan);
}
