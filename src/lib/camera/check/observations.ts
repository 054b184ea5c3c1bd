/** A check as the verdict and the reports take it. */
import { geometryOf } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import type { Observations } from '../../diagnostics/reports/report.ts';
import { plural } from '../../units.ts';
import type { CameraCheck, UnknownReason } from '../types.ts';

const REMARKS: Record<UnknownReason, string> = {
  'out-of-frame': 'Out of the frame: %. Move the camera back.',
  hidden:
    'Hidden, or else dark together with their neighbours: %. Clear the view, and light the room.',
  glare:
    'Lost in glare: %. Shade the board, or turn it from any lamp. An LED that stays lit through a blackout is stuck on.',
  misplaced: 'Lit in another place or colour than the layout says: %. Map the board again.',
  'no-place': 'With no place in the layout: %. Place them, or mark them as not fitted.',
  unsteady:
    'Lit for only part of the time: %. Look for a loose joint, keep the view clear, and check again.',
  unclear: 'Neither clearly good nor clearly faulty: %. Move closer, and check again.',
};

/** For `reportOfSight`. */
export function observationsOf(board: Board, { leds }: Pick<CameraCheck, 'leds'>): Observations {
  const geometry = geometryOf(board);
  const seen = Array<Observations['seen'][number]>(geometry.channels).fill(null);
  const partners: [number, number][] = [];
  for (const led of leds) {
    const channel = geometry.channelOf(led);
    if (led.status !== 'unknown') seen[channel] = led.status === 'good' ? 'lit' : led.status;
    if (led.partner) partners.push([channel, geometry.channelOf(led.partner)]);
  }
  const remarks = Object.entries(REMARKS).flatMap(([reason, remark]) => {
    const count = leds.filter((led) => led.reason === reason).length;
    return count > 0 ? remark.replace('%', plural(count, 'LED')) : [];
  });
  return { by: 'camera', seen, partners, remarks };
}
