import { geometryOf } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import { plural } from '../../units.ts';

/** `32 bits, 8 rows, 200 LEDs`. */
export function describeSize(board: Board): string {
  const { bits, rows, fitted } = geometryOf(board);
  const leds = fitted.reduce((sum, isFitted) => sum + isFitted, 0);
  return [plural(bits, 'bit'), board.rows && plural(rows, 'row'), plural(leds, 'LED')]
    .filter(Boolean)
    .join(', ');
}
