import { changeBoard } from '$lib/board/board.ts';
import type { Board } from '$lib/board/types.ts';
import type { LedCircuit } from '$lib/diagnostics/reports/format-1.ts';
import type { PackageName } from '$lib/chips/design.ts';
import { projects } from '../projects/projects.svelte.ts';

export interface Electrical extends LedCircuit {
  logicSupplyV: number;
  package: PackageName;
  ambientC: number;
}

export function electricalOf(board: Board): Electrical {
  const { ledSupplyV, forwardV, seriesOhms, logicSupplyV, ambientC } = board;
  const volts = typeof forwardV === 'number' ? [forwardV] : Object.values(forwardV ?? {});
  return {
    ledSupplyV,
    forwardMinV: volts.length > 0 ? Math.min(...volts) : null,
    forwardMaxV: volts.length > 0 ? Math.max(...volts) : null,
    seriesOhms: typeof seriesOhms === 'number' ? seriesOhms : 0,
    logicSupplyV,
    package: (board.package ?? 'TSSOP24') as PackageName,
    ambientC,
  };
}

export function setElectrical(changes: Partial<Electrical>): void {
  const { board } = projects.current;
  const { forwardMinV: min, forwardMaxV: max, ...rest } = { ...electricalOf(board), ...changes };
  const forwardV = min === null || max === null ? (min ?? max) : { min, max };
  projects.update({ board: changeBoard(board, { ...rest, forwardV }) });
}
