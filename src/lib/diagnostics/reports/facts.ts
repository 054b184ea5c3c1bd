/** What a report states besides its result, as names and text for a page, a sheet or a print. */
import { describeChain } from '../../board/board.ts';
import { geometryOf } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import { abilitiesOf } from '../../chain/abilities.ts';
import { boardGainScheme, currentsByChipMa, gainCodeOf } from '../../chain/safety.ts';
import { formatQuantity, plural } from '../../units.ts';
import { volts } from '../voltage-advice.ts';
import { boardOf } from './report.ts';
import type { Report } from './schema.ts';

export type Fact = [name: string, value: string];

const NOT_GIVEN = 'not given';
const milliamps = (ma: number): string => formatQuantity(ma / 1000, 'A');
const ohms = (value: number): string => formatQuantity(value, 'Ω');

/** Null if none is known. */
function span(values: readonly (number | null)[], format: (of: number) => string): string | null {
  const known = values.filter((value) => value !== null);
  if (known.length === 0) return null;
  const [low, high] = [format(Math.min(...known)), format(Math.max(...known))];
  return low === high ? low : `${low} to ${high}`;
}

function byColour(
  given: number | Partial<Record<string, number>>,
  format: (value: number) => string,
): string {
  if (typeof given === 'number') return format(given);
  const { min = null, max = null, ...colours } = given;
  const each = Object.entries(colours).map(([colour, value]) => `${colour} ${format(value!)}`);
  return [...each, span([min, max], format)].filter(Boolean).join(', ');
}

function driveFacts(board: Board, { settings, scan }: Report): Fact[] {
  const { can, chips } = abilitiesOf(board);
  const gainText = (code: number): string => boardGainScheme(board)!.gainOf(code).toFixed(3);
  const facts: Fact[] = [];
  if (can.gain) {
    const codes = chips.map(({ gain }, index) => (gain ? gainCodeOf(settings, index + 1) : null));
    facts.push(['Gain', span(codes, gainText)!]);
    facts.push(['Gain sweep', scan?.sweep?.gainCodes.map(gainText).join(', ') ?? 'none']);
  }
  if (can.pwm) {
    facts.push(['PWCLK', formatQuantity(settings.pwclkHz, 'Hz')]);
    facts.push(['Frame', `${settings.depth}-bit levels, ${settings.registerBits}-bit register`]);
  }
  return facts;
}

/** `One scan`, `A check by eye, with one scan`. */
export function describeTest({ scan, sight }: Report): string {
  const scans = scan && scan.scans > 1 ? `a watch of ${plural(scan.scans, 'scan')}` : 'one scan';
  const text = sight ? `a check by ${sight.by}${scan ? `, with ${scans}` : ''}` : scans;
  return text[0].toUpperCase() + text.slice(1);
}

/** Everything that could make two tests of one board differ. */
export function conditionsOf(report: Report): Fact[] {
  const { bridge, settings } = report;
  const board = boardOf(report);
  const { chips, rows } = geometryOf(board);
  const { supplyLimitMa, ledSupplyV, forwardV, seriesOhms } = board;
  const rexts = chips.map(({ rextOhms }) => rextOhms);
  return [
    ['Bench', bridge.virtual ? 'Virtual (emulated, no real board)' : 'Real board'],
    ['Test', describeTest(report)],
    ['Part', board.chain.length > 1 ? describeChain(board) : chips[0].part],
    ['Length', plural(chips.length, 'chip')],
    ...(board.rows ? [['Rows', String(rows)] satisfies Fact] : []),
    ['CLK', formatQuantity(settings.clockHz, 'Hz')],
    ['R-EXT', span(rexts, ohms) ?? NOT_GIVEN],
    ['LED current', span(currentsByChipMa(board, settings), milliamps) ?? 'unknown'],
    ['Supply limit', supplyLimitMa === null ? 'none' : milliamps(supplyLimitMa)],
    ...driveFacts(board, report),
    ['LED supply', ledSupplyV === null ? NOT_GIVEN : volts(ledSupplyV)],
    ['Forward voltage', byColour(forwardV ?? {}, volts) || NOT_GIVEN],
    ['Series resistor', byColour(seriesOhms || {}, ohms) || 'none'],
    ['Firmware', `${bridge.firmwareVersion} (${bridge.sourceHash.slice(0, 16)})`],
    ['Bridge id', bridge.boardId],
  ];
}
