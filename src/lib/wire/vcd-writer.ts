/** Pin changes as a Value Change Dump that PulseView, sigrok and GTKWave all read. */
import type { Board } from '../board/types.ts';
import { abilitiesOf } from '../chain/abilities.ts';
import { formatQuantity, plural } from '../units.ts';
import { rowPatterns, type RowPattern } from './row-lines.ts';
import { gateName, WIRE, WIRE_NAMES, type Trace } from './trace.ts';

/** One for each wire. All are one bit wide: given a vector, libsigrok 0.5.2 reads no samples. */
const IDS = 'cdlgo';
const TIMESCALES: readonly [number, string][] = [
  [1000, '1 us'],
  [100, '100 ns'],
  [10, '10 ns'],
  [1, '1 ns'],
];
/** A free-running PWCLK would otherwise outweigh everything else in the file. */
const MAX_PWCLK_EDGES = 200_000;
const TAIL_NS = 2000;

/** A trace with its row lines, wherever they are. */
interface Waves extends Trace {
  rows: RowPattern[];
}

/** The longest stretch with no change that is kept whole. Where the bridge times the light, length is brightness. */
function maxIdleNs(board: Board, levels: number): number {
  if (board.rows || board.oe === 'grounded') return 10e6;
  if (abilitiesOf(board).can.pwm) return 100e3;
  return levels & WIRE.GATE ? 2e6 : 20e6;
}

/** Readers make a sample of every tick, so seconds of silence would swamp them. */
function shortenIdle(trace: Trace, board: Board): Waves & { shortened: number } {
  const timesNs = new Float64Array(trace.timesNs.length);
  const freeRuns = trace.freeRuns.map((run) => ({ ...run }));
  const rows = rowPatterns(trace, board);
  const events = [...freeRuns, ...rows].sort((a, b) => a.timeNs - b.timeNs);
  let lastNs = trace.timesNs[0] ?? 0;
  let [nowNs, shortened, placed] = [0, 0, 0];
  const place = (timeNs: number, levels: number): number => {
    const gapNs = Math.max(timeNs - lastNs, 0);
    const keptNs = Math.min(gapNs, maxIdleNs(board, levels));
    if (keptNs < gapNs) shortened++;
    lastNs += gapNs;
    return (nowNs += keptNs);
  };
  for (let index = 0; index <= timesNs.length; index++) {
    const timeNs = trace.timesNs[index] ?? Infinity;
    const levels = trace.levels[index - 1] ?? WIRE.GATE;
    for (; events[placed]?.timeNs <= timeNs; placed++) {
      events[placed].timeNs = place(events[placed].timeNs, levels);
    }
    if (index < timesNs.length) timesNs[index] = place(timeNs, levels);
  }
  return { timesNs, levels: trace.levels, freeRuns, rows, shortened };
}

/** An identifier that none of the five wires has. */
function rowId(line: number): string {
  return `r${line}`;
}

/** `GP7`, or `CHIP3_OUT0` for `3:0`. */
function rowName(line: string): string {
  return line.replace(/^(\d+):/, 'CHIP$1_OUT');
}

/** The shortest pulse on any wire, or time between a rising CLK and a change that it could catch. */
function shortestGapNs({ timesNs, levels, freeRuns }: Trace, board: Board): number {
  const clocked = WIRE.SDI | WIRE.LE | WIRE.SDO | (abilitiesOf(board).can.pwm ? 0 : WIRE.GATE);
  const changedNs = WIRE_NAMES.map(() => -Infinity);
  let [riseNs, dataNs] = [-Infinity, -Infinity];
  let shortestNs = Math.min(...freeRuns.map(({ periodNs }) => (periodNs ?? Infinity) / 2));
  for (let index = 1; index < timesNs.length; index++) {
    const changed = levels[index] ^ levels[index - 1];
    const timeNs = timesNs[index];
    for (let wire = 0; wire < WIRE_NAMES.length; wire++) {
      if (!(changed & WIRE[WIRE_NAMES[wire]])) continue;
      shortestNs = Math.min(shortestNs, timeNs - changedNs[wire] || Infinity);
      changedNs[wire] = timeNs;
    }
    if (changed & levels[index] & WIRE.CLK) riseNs = timeNs;
    if (changed & clocked) dataNs = timeNs;
    shortestNs = Math.min(shortestNs, Math.abs(riseNs - dataNs) || Infinity);
  }
  return shortestNs;
}

/** A new value for GATE; null hands the wire back to the trace's own levels. */
type GateChange = [timeNs: number, value: string | null];

function pwclkChanges(freeRuns: Trace['freeRuns'], endNs: number): GateChange[] {
  const changes: GateChange[] = [];
  const edges = freeRuns.map(({ timeNs, periodNs }, index) =>
    periodNs ? Math.ceil(((freeRuns[index + 1]?.timeNs ?? endNs) - timeNs) / (periodNs / 2)) : 0,
  );
  const total = edges.reduce((sum, count) => sum + count, 0);
  const share = total > MAX_PWCLK_EDGES ? MAX_PWCLK_EDGES / freeRuns.length : Infinity;
  freeRuns.forEach(({ timeNs, periodNs }, index) => {
    if (periodNs === null) return changes.push([timeNs, null]);
    for (let edge = 0; edge < edges[index]; edge++) {
      changes.push([timeNs + (edge * periodNs) / 2, edge >= share ? 'x' : String(~edge & 1)]);
      if (edge >= share) break;
    }
  });
  return changes;
}

function dumpChanges(trace: Waves, gate: GateChange[], tickNs: number): string[] {
  const lines: string[] = [];
  const written = WIRE_NAMES.map(() => '');
  let [index, gateIndex, rowIndex] = [0, 0, 0];
  let [pattern, writtenPattern] = ['', ''];
  let levels: number = WIRE.GATE | WIRE.SDO_UNKNOWN;
  let pwclk: string | null = null;
  const tickOf = (timeNs: number | undefined): number => Math.round((timeNs ?? Infinity) / tickNs);
  for (let tick = 0; tick < Infinity;) {
    while (tickOf(trace.timesNs[index]) <= tick) levels = trace.levels[index++];
    while (tickOf(gate[gateIndex]?.[0]) <= tick) pwclk = gate[gateIndex++][1];
    while (tickOf(trace.rows[rowIndex]?.timeNs) <= tick) pattern = trace.rows[rowIndex++].pattern;
    let line = '';
    for (let wire = 0; wire < WIRE_NAMES.length; wire++) {
      let value = levels & WIRE[WIRE_NAMES[wire]] ? '1' : '0';
      if (WIRE_NAMES[wire] === 'GATE') value = pwclk ?? value;
      if (WIRE_NAMES[wire] === 'SDO' && levels & WIRE.SDO_UNKNOWN) value = 'x';
      if (value !== written[wire]) line += `\n${(written[wire] = value)}${IDS[wire]}`;
    }
    for (let at = 0; pattern !== writtenPattern && at < pattern.length; at++) {
      if (pattern[at] !== writtenPattern[at]) line += `\n${pattern[at]}${rowId(at)}`;
    }
    writtenPattern = pattern;
    if (line) lines.push(`#${tick}${line}`);
    tick = Math.min(
      tickOf(trace.timesNs[index]),
      tickOf(gate[gateIndex]?.[0]),
      tickOf(trace.rows[rowIndex]?.timeNs),
    );
  }
  return lines;
}

/** `notes` say where the trace came from, and open the file's comment. */
export function writeVcd(source: Trace, board: Board, notes: readonly string[]): string {
  const trace = shortenIdle(source, board);
  const lastTimesNs = [
    trace.timesNs.at(-1),
    trace.freeRuns.at(-1)?.timeNs,
    trace.rows.at(-1)?.timeNs,
  ];
  const endNs = Math.max(...lastTimesNs.map((timeNs) => timeNs ?? 0)) + TAIL_NS;
  const gapNs = shortestGapNs(trace, board);
  const [tickNs, timescale] = TIMESCALES.find(([ns]) => 2 * ns <= gapNs) ?? TIMESCALES.at(-1)!;
  const gate = pwclkChanges(trace.freeRuns, endNs);
  const rowLines = board.rows?.lines ?? [];
  const comment = [...notes];
  if (board.invert.length > 0) {
    comment.push(`Levels are the chips' own: the bridge's pins invert ${board.invert.join(', ')}.`);
  }
  if (board.oe === 'grounded')
    comment.push("OE is the bridge's pin, which this board does not use.");
  if (rowLines.some((line) => line.includes(':'))) {
    comment.push('Row lines in the chain are worked out from the data and LE.');
  }
  if (trace.shortened > 0) {
    comment.push(`Long pauses are shortened, in ${plural(trace.shortened, 'place')}.`);
  }
  if (gate.some(([, value]) => value === 'x')) {
    const rates = trace.freeRuns.flatMap(({ periodNs }) =>
      periodNs ? [formatQuantity(1e9 / periodNs, 'Hz')] : [],
    );
    comment.push(`Where PWCLK is x it keeps running, at ${[...new Set(rates)].join(' or ')}.`);
  }
  return [
    `$comment\n${comment.map((line) => `  ${line}\n`).join('')}$end`,
    '$version Sinkbench $end',
    `$timescale ${timescale} $end`,
    '$scope module chain $end',
    ...WIRE_NAMES.map(
      (name, wire) => `$var wire 1 ${IDS[wire]} ${name === 'GATE' ? gateName(board) : name} $end`,
    ),
    ...rowLines.map((line, at) => `$var wire 1 ${rowId(at)} ${rowName(line)} $end`),
    '$upscope $end',
    '$enddefinitions $end',
    dumpChanges(trace, gate, tickNs).join('\n'),
    // Without a bare timestamp at the end, readers lose the last change.
    `#${Math.ceil(endNs / tickNs) + 1}\n`,
  ].join('\n');
}
