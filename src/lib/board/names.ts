/** LEDs by name: their place and colour first, and then their chip, output and pin. */
import { pinOf } from '../chips/pins.ts';
import { geometryOf } from './geometry.ts';
import { placesOf } from './places.ts';
import type { Board } from './types.ts';

/** `column 16, row 1, blue`, counted from 1 at the top left. Null where the board does not say. */
export function placeOfLed(board: Board, channel: number): string | null {
  const led = geometryOf(board).ledOf(channel);
  if (!led) return null;
  const { x, y, label, colour } = led;
  const placed = x !== undefined && y !== undefined;
  const place =
    label ??
    (placed &&
      (placesOf(board)?.kind === 'grid'
        ? `column ${x + 1}, row ${y + 1}`
        : `at x ${Number(x.toFixed(2))}, y ${Number(y.toFixed(2))}`));
  return [place, colour].filter(Boolean).join(', ') || null;
}

/** `chip 3 OUT7, pin 12`. A scanned row is a `scan row`, since it need not be a row of the picture. */
export function outputOfLed(board: Board, channel: number): string {
  const geometry = geometryOf(board);
  const { chip, output, row } = geometry.addressOf(channel);
  const pin = pinOf(geometry.chipOf(channel).part, output, board.package);
  return [`chip ${chip} OUT${output}`, pin && `pin ${pin}`, row && `scan row ${row}`]
    .filter(Boolean)
    .join(', ');
}

/** `Column 16, row 1, blue (chip 3 OUT7, pin 12)`, or the output alone. */
export function nameLed(board: Board, channel: number): string {
  const place = placeOfLed(board, channel);
  const output = outputOfLed(board, channel);
  const name = place ? `${place} (${output})` : output;
  return name[0].toUpperCase() + name.slice(1);
}
