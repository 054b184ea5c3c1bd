/** Forward voltages and series resistors, which a board gives once or for each colour. */
import { LED_COLOURS, type Board, type LedColour } from '../../board/types.ts';

export type ForwardKey = LedColour | 'min' | 'max';

/** The colours that the layout has, or that a figure was given for. */
export function coloursOf({ leds, forwardV, seriesOhms }: Board): LedColour[] {
  const named = new Set<string | undefined>(leds?.map((led) => led.colour));
  for (const figure of [forwardV, seriesOhms])
    Object.keys(figure ?? {}).forEach((key) => named.add(key));
  return LED_COLOURS.filter((colour) => named.has(colour));
}

/** A field for each colour, and a range for the LEDs that have none. */
export function forwardKeysOf(board: Board): ForwardKey[] {
  const { leds, forwardV } = board;
  const hasRange = Object.keys(forwardV ?? {}).some((key) => key === 'min' || key === 'max');
  const needsRange = hasRange || !leds?.length || leds.some((led) => !led.colour);
  return [...coloursOf(board), ...(needsRange ? (['min', 'max'] as const) : [])];
}

export function figureOf<Key extends string>(
  figure: number | Partial<Record<Key, number>> | null,
  key: Key,
): number | null {
  return typeof figure === 'number' ? figure : (figure?.[key] ?? null);
}

/** One number for all is first spread over `keys`, so that the others keep it. */
export function withFigure<Key extends string>(
  figure: number | Partial<Record<Key, number>> | null,
  keys: readonly Key[],
  key: Key,
  value: number | null,
): Partial<Record<Key, number>> | null {
  const given = keys
    .map((each) => [each, each === key ? value : figureOf(figure, each)])
    .filter(([, own]) => own);
  return given.length > 0 ? Object.fromEntries(given) : null;
}
