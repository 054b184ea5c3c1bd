/** What to make of a probe, given the project's board. */
import { changeBoard, plainBoard } from '../../board/board.ts';
import { geometryOf } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import type { ProbeResult } from '../../chain/types.ts';
import { ALL_PART_NAMES, ALL_PARTS, type AnyPartName } from '../../chips/part-table.ts';
import { DEFAULT_PART } from '../../chips/parts.ts';
import { fitBoard } from '../board-setup/fit-board.ts';

export interface Question {
  /**
   * `firmware`: the board needs newer. `confirm`: asked ahead of the probe. `unknown`: the wire
   * could not tell. `which-part`: several parts answer alike. `differs`: not the project's board.
   */
  kind: 'firmware' | 'confirm' | 'unknown' | 'which-part' | 'differs';
  suggested: Board;
}

type Verdict = Question | { kind: 'agrees'; suggested: Board };

/** Nothing has been said about the board yet. */
export function isUndescribed(board: Board): boolean {
  return JSON.stringify(board) === JSON.stringify(plainBoard(DEFAULT_PART, 1));
}

/** Whether `next` can take the place of the project's board with nothing lost but its length. */
export function mayReplace(own: Board, next: Board): boolean {
  const kind = ({ chain, name, rows, leds }: Board): string =>
    JSON.stringify([chain.map(({ part }) => part), name, rows, leds?.length]);
  return isUndescribed(own) || kind(own) === kind(next);
}

/**
 * The project's board may be left over from the virtual bench. Without SDO no probe can tell, and
 * a probe with the wrong polarity or rows would light the board that is really there.
 */
export function mustAskFirst({ sdo, invert, chain, rows }: Board): boolean {
  const isInverted = invert.length > 0 || chain.some(({ activeLow }) => activeLow);
  return sdo === 'unwired' || isInverted || rows !== null;
}

/** The parts that could have given this answer, the likeliest first. */
export function partsThatFit({ family, bits, part: named }: ProbeResult): AnyPartName[] {
  const rank = (part: AnyPartName): number => {
    if (part === named) return -100;
    const { detection, currentMa, outputs } = ALL_PARTS[part];
    const isLikely = family ? detection !== null : currentMa === null;
    return (isLikely ? 0 : 100) - outputs;
  };
  return ALL_PART_NAMES.filter((part) => {
    const facts = ALL_PARTS[part];
    return (!family || facts.family === family) && (bits ?? 0) % facts.outputs === 0;
  }).sort((a, b) => rank(a) - rank(b));
}

/** A plain chain of this part. The board's other facts stay only if the part does. */
export function withPart(board: Board, part: AnyPartName, count: number): Board {
  const [first, ...others] = board.chain;
  const plain = plainBoard(part, count, { sdo: board.sdo });
  if (others.length > 0 || first.part !== part) return plain;
  if (count === first.count) return board;
  // A shorter chain may lack the outputs that select the rows, and a longer one pass the limit.
  return board.rows ? plain : fitBoard(board, { chain: [{ ...first, count }] });
}

export function judgeProbe(found: ProbeResult, board: Board): Verdict {
  const { bits, family, problem } = found;
  const fitting = bits === null ? [] : partsThatFit(found);
  const undescribed = isUndescribed(board);
  if (bits === null || fitting.length === 0) {
    const isUnwired = undescribed && problem?.code === 'sdo-unwired';
    return {
      kind: 'unknown',
      suggested: isUnwired ? changeBoard(board, { sdo: 'unwired' }) : board,
    };
  }
  const own = geometryOf(board);
  const agrees = bits === own.bits && (!family || family === own.family);
  if (agrees && !undescribed) return { kind: 'agrees', suggested: board };
  const ownPart = board.chain[0].part;
  const keepsPart = fitting.includes(ownPart) && (!undescribed || (family !== null && !found.part));
  const part = keepsPart ? ownPart : fitting[0];
  const suggested = withPart(board, part, bits / ALL_PARTS[part].outputs);
  if (!undescribed) return { kind: 'differs', suggested };
  return { kind: keepsPart && found.warnings.length === 0 ? 'agrees' : 'which-part', suggested };
}
