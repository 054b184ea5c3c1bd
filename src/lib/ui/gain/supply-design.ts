/** The LED supply and the heat of a whole board, from those of each kind of LED on it. */
import { geometryOf } from '../../board/geometry.ts';
import type { Board, LedColour } from '../../board/types.ts';
import { currentsByChipMa } from '../../chain/safety.ts';
import type { BoardAndDrive } from '../../chain/settings.ts';
import { logicCurrentMa, seriesResistor, type SeriesResistor } from '../../chips/design.ts';
import type { AnyPartName } from '../../chips/part-table.ts';
import { Physics, type SupplyWindow } from '../../diagnostics/physics.ts';

export interface SupplyRange {
  /** From this every LED gets its full current, and passes a scan. */
  minV: number;
  /** Up to this no healthy LED reads as shorted. */
  clearV: number;
  ratedV: number;
  /** From this a scan sees every short that its part can. */
  seesShortV: number;
  /** For each colour that would read as shorted on the board's VLED. */
  cures: { colour: LedColour | undefined; resistor: SeriesResistor | null }[];
}

function fittedChannels(board: Board): number[] {
  const { fitted } = geometryOf(board);
  return [...fitted.keys()].filter((channel) => fitted[channel]);
}

/** By the physics that a scan's verdict uses. Null until every LED has a forward voltage. */
export function supplyRangeOf({ board, drive }: BoardAndDrive): SupplyRange | null {
  const geometry = geometryOf(board);
  const physics = new Physics(board, drive);
  const kinds = new Map<SupplyWindow, number>();
  for (const channel of fittedChannels(board)) kinds.set(physics.windowOf(channel), channel);
  if (kinds.size === 0 || [...kinds.values()].some((channel) => !geometry.forwardRangeOf(channel)))
    return null;

  const { ledSupplyV } = board;
  const cures = new Map<LedColour | undefined, SeriesResistor | null>();
  for (const [{ clearV, currentMa }, channel] of kinds) {
    if (ledSupplyV === null || currentMa === null || ledSupplyV <= clearV) continue;
    const { minV: forwardMinV, maxV: forwardMaxV } = geometry.forwardRangeOf(channel)!;
    const circuit = { ledSupplyV, forwardMinV, forwardMaxV };
    const resistor = seriesResistor(geometry.chipOf(channel).part, currentMa, circuit);
    cures.set(geometry.ledOf(channel)?.colour, resistor);
  }
  const windows = [...kinds.keys()];
  return {
    minV: Math.max(...windows.flatMap(({ fullV, passesV }) => [fullV, passesV])),
    clearV: Math.min(...windows.map(({ clearV }) => clearV)),
    ratedV: Math.min(...windows.map(({ ratedV }) => ratedV)),
    seesShortV: Math.max(0, ...windows.map(({ seesShortV }) => seesShortV).filter(Number.isFinite)),
    cures: [...cures].map(([colour, resistor]) => ({ colour, resistor })),
  };
}

/**
 * The chip that dissipates most, with every LED lit for `duty` of its row's turn at its lowest
 * forward voltage. Null until the voltages are known.
 */
export function hottestChipOf(
  { board, drive }: BoardAndDrive,
  duty: number,
): { part: AnyPartName; powerW: number } | null {
  const geometry = geometryOf(board);
  const currentsMa = currentsByChipMa(board, drive).map((currentMa) => currentMa ?? 0);
  const powersMw = geometry.chips.map(
    ({ part }, index) => board.logicSupplyV * (logicCurrentMa(part, currentsMa[index]) ?? 0),
  );
  for (const channel of fittedChannels(board)) {
    const forward = geometry.forwardRangeOf(channel);
    if (!forward || board.ledSupplyV === null) return null;
    const index = geometry.chipOf(channel).number - 1;
    const resistorV = (geometry.seriesOhmsOf(channel) * currentsMa[index]) / 1000;
    const outputV = Math.max(0, board.ledSupplyV - forward.minV - resistorV);
    const turns = geometry.ledOf(channel)?.unswitched ? 1 : geometry.rows;
    powersMw[index] += (outputV * currentsMa[index] * duty) / turns;
  }
  const mostMw = Math.max(...powersMw);
  return { part: geometry.chips[powersMw.indexOf(mostMw)].part, powerW: mostMw / 1000 };
}
