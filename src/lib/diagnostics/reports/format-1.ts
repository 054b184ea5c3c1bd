/** The first release told of a board by its settings and four electrical figures. */
import * as v from 'valibot';
import { changeBoard, plainBoard } from '../../board/board.ts';
import type { Board } from '../../board/types.ts';
import type { ChainSettings } from '../../chain/settings.ts';

const Finite = v.pipe(v.number(), v.finite());

/** A voltage is null until the user gives it. */
export const CircuitSchema = v.object({
  ledSupplyV: v.nullable(Finite),
  forwardMinV: v.nullable(Finite),
  forwardMaxV: v.nullable(Finite),
  seriesOhms: Finite,
});
export type LedCircuit = v.InferOutput<typeof CircuitSchema>;

type ChainFacts = Pick<ChainSettings, 'part' | 'chips' | 'rextOhms' | 'supplyLimitMa'>;

/** Format 1 took any number, and its reports must open. */
function within(value: number | null, min: number, max: number): number | null {
  return value === null ? null : Math.min(Math.max(value, min), max);
}

export function boardOfChain({ part, chips, rextOhms, supplyLimitMa }: ChainFacts): Board {
  return plainBoard(part, chips, {
    rextOhms: within(rextOhms, 1, 1e8),
    supplyLimitMa: within(supplyLimitMa, 1, 1e7),
  });
}

/** What the circuit leaves out stays as the board has it. */
export function withCircuit(board: Board, circuit: LedCircuit): Board {
  const forward = [circuit.forwardMinV, circuit.forwardMaxV].flatMap(
    (volts) => within(volts, 0, 1000) ?? [],
  );
  return changeBoard(board, {
    ledSupplyV: within(circuit.ledSupplyV, 0, 1000) ?? board.ledSupplyV,
    forwardV:
      forward.length > 0
        ? { min: Math.min(...forward), max: Math.max(...forward) }
        : board.forwardV,
    seriesOhms: within(circuit.seriesOhms, 0, 1e8) || board.seriesOhms,
  });
}

/** Over all colours. */
export function circuitOf({ ledSupplyV, forwardV, seriesOhms }: Board): LedCircuit {
  const volts = typeof forwardV === 'number' ? [forwardV] : Object.values(forwardV ?? {});
  const ohms = typeof seriesOhms === 'number' ? [seriesOhms] : Object.values(seriesOhms);
  return {
    ledSupplyV,
    forwardMinV: volts.length > 0 ? Math.min(...volts) : null,
    forwardMaxV: volts.length > 0 ? Math.max(...volts) : null,
    seriesOhms: Math.max(0, ...ohms),
  };
}
