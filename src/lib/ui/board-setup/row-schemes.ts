/** The usual ways to select rows, each as a generator of the board's row table. */
import { geometryOf } from '../../board/geometry.ts';
import { MAX_ROWS, ROW_GPIOS, type Board, type Rows } from '../../board/types.ts';
import { SinkbenchError } from '../../errors.ts';

export const ROW_SCHEMES = {
  direct: { label: 'A transistor on each GPIO', maxRows: ROW_GPIOS.length },
  decoder8: { label: '74HC138 decoder', maxRows: 8 },
  decoder16: { label: '74HC154 decoder', maxRows: 16 },
  register: { label: 'A register in the chain', maxRows: MAX_ROWS },
} as const;

export interface RowScheme {
  kind: keyof typeof ROW_SCHEMES;
  count: number;
  /** Direct and register: the level that switches a row on. */
  onLevel: 0 | 1;
  /** Decoders: the GPIO after the address goes to the active-low enable. */
  enable: boolean;
  /** Register: its first chip. Row 1 is on that chip's output 0. */
  chip: number;
}

export type RowTable = Pick<Rows, 'lines' | 'select' | 'off' | 'drives'>;

const times = <T>(length: number, make: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => make(index));
const gpioLines = (count: number): string[] => times(count, (line) => `GP${ROW_GPIOS[line]}`);

function oneLineEach(lines: string[], onLevel: 0 | 1): RowTable {
  const pattern = (row: number): string =>
    lines.map((_, line) => (line === row ? onLevel : 1 - onLevel)).join('');
  return { lines, select: times(lines.length, pattern), off: pattern(-1) };
}

/** The lowest address bit comes first. Address inputs that the rows do not need are tied low. */
function decoder({ count, enable }: RowScheme): RowTable {
  const bits = Math.max(1, Math.ceil(Math.log2(count)));
  const address = (code: number): string => times(bits, (bit) => (code >> bit) & 1).join('');
  const spareCode = count < 2 ** bits ? address(2 ** bits - 1) : null;
  return {
    lines: gpioLines(bits + Number(enable)),
    select: times(count, (row) => address(row) + (enable ? '0' : '')),
    off: enable ? `${address(0)}1` : spareCode,
    drives: 'logic',
  };
}

function registerLines(board: Board, { chip, count }: RowScheme): string[] {
  const geometry = geometryOf(board);
  const first = geometry.channelOf({ chip, output: 0 });
  if (first < 0 || first + count > geometry.bits) {
    const message = `The chain has no ${count} outputs from chip ${chip} on. Add the row register under Parts first.`;
    throw new SinkbenchError('input', message);
  }
  return times(count, (row) => {
    const address = geometry.addressOf(first + row);
    return `${address.chip}:${address.output}`;
  });
}

export function rowTableOf(board: Board, scheme: RowScheme): RowTable {
  if (scheme.kind === 'register') return oneLineEach(registerLines(board, scheme), scheme.onLevel);
  if (scheme.kind !== 'direct') return decoder(scheme);
  return { ...oneLineEach(gpioLines(scheme.count), scheme.onLevel), drives: 'transistor' };
}

/** The scheme that makes this board's table. Null for a static board, or a table made by hand. */
export function rowSchemeOf(board: Board, preferred?: string): RowScheme | null {
  if (!board.rows) return null;
  const { lines, select, off } = board.rows;
  const { rowLines, chips, bits } = geometryOf(board);
  const count = select.length;
  const register = chips.find(({ first }) => 'position' in rowLines[0] && rowLines[0].position === first); // prettier-ignore
  const kinds: RowScheme['kind'][] = ['direct', 'decoder8', 'decoder16'];
  if (register && register.first + count <= bits) kinds.push('register');
  kinds.sort((a, b) => Number(b === preferred) - Number(a === preferred));
  for (const kind of kinds.filter((each) => count <= ROW_SCHEMES[each].maxRows)) {
    for (const variant of [0, 1] as const) {
      const scheme: RowScheme = {
        kind,
        count,
        onLevel: kind.startsWith('decoder') ? 0 : variant,
        enable: !kind.startsWith('decoder') || variant === 0,
        chip: register?.number ?? 1,
      };
      const made = rowTableOf(board, scheme);
      if (`${made.lines} ${made.select} ${made.off}` === `${lines} ${select} ${off}`) return scheme;
    }
  }
  return null;
}
