/** The wires between the Pico and a board, with the pin numbers at both ends. */
import { geometryOf, type Chip } from '../../board/geometry.ts';
import type { Board, Signal } from '../../board/types.ts';
import { abilitiesOf } from '../../chain/abilities.ts';
import type { PinName } from '../../chips/part-facts.ts';
import { pinsOf } from '../../chips/pins.ts';

/** The pin of the Pico's header that each GPIO is on. */
// prettier-ignore
export const HEADER_PINS: Readonly<Record<number, number>> = {
  2: 4, 3: 5, 4: 6, 5: 7, 6: 9, 7: 10, 8: 11, 9: 12, 10: 14, 11: 15, 12: 16, 13: 17, 14: 19,
  16: 21, 17: 22, 18: 24, 19: 25, 20: 26, 21: 27, 22: 29,
};

export interface Net {
  name: string;
  gpio: number;
  /** Null where it is unknown, or differs from chip to chip. */
  chipPin: number | null;
  wired: boolean;
  inverted: boolean;
}

export function sharedPin(
  board: Board,
  name: PinName,
  chips: readonly Chip[] = geometryOf(board).chips,
): number | null {
  const [pin, ...others] = new Set(chips.map(({ part }) => pinsOf(part, board.package)?.[name]));
  return others.length === 0 ? (pin ?? null) : null;
}

export function netsOf(board: Board): Record<Signal, Net> {
  const { chips } = geometryOf(board);
  const net = (signal: Signal, gpio: number, chipPin: number | null, wired = true): Net => ({
    name: signal === 'OE' && abilitiesOf(board).can.pwm ? 'PWCLK' : signal,
    gpio,
    chipPin,
    wired,
    inverted: wired && board.invert.includes(signal),
  });
  return {
    SDI: net('SDI', 3, sharedPin(board, 'SDI', chips.slice(0, 1))),
    CLK: net('CLK', 2, sharedPin(board, 'CLK')),
    LE: net('LE', 4, sharedPin(board, 'LE')),
    OE: net('OE', 5, sharedPin(board, 'gate'), board.oe === 'wired'),
    SDO: net('SDO', 6, sharedPin(board, 'SDO', chips.slice(-1)), board.sdo === 'wired'),
  };
}

/** `GP7–14, 16`. */
export function gpioList(gpios: readonly number[]): string {
  const runs: number[][] = [];
  for (const gpio of gpios.toSorted((a, b) => a - b)) {
    if (runs.at(-1)?.at(-1) === gpio - 1) runs.at(-1)!.push(gpio);
    else runs.push([gpio]);
  }
  return `GP${runs.map((run) => (run.length > 1 ? `${run[0]}–${run.at(-1)}` : run[0])).join(', ')}`;
}

/** Its outputs are plain logic, so each LED needs a resistor. */
export function isUnregulated({ facts }: Chip): boolean {
  return facts.pinout !== null && facts.pinout['R-EXT'] === undefined;
}
