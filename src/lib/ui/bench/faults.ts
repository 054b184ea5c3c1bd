/** Finding things in the bench's list of faults. */
import type { Geometry } from '$lib/board/geometry.ts';
import type { Fault } from '$lib/virtual/models/types.ts';
import type { Mark } from '../picture/marks.ts';

type OfKind<Kind> = Fault & { kind: Kind };

const MARK_OF_KIND: Partial<Record<Fault['kind'], Mark>> = {
  open: 'open',
  short: 'short',
  intermittent: 'intermittent',
  'forward-voltage': 'forward-voltage',
  dim: 'dim',
  'stuck-on': 'stuck-on',
  bridged: 'bridged',
};

/** With `chip`, only the faults on that chip. */
export function ofKind<Kind extends Fault['kind']>(
  kind: Kind,
  chip?: number,
): (fault: Fault) => fault is OfKind<Kind> {
  return (fault: Fault): fault is OfKind<Kind> =>
    fault.kind === kind && (chip === undefined || ('chip' in fault && fault.chip === chip));
}

/** The LEDs that a fault is on. One of the whole board, or of a wire, has none. */
export function channelsOfFault(fault: Fault, geometry: Geometry): number[] {
  const { bits, rows } = geometry;
  const inEveryRow = (output: { chip: number; output: number }): number[] =>
    Array.from({ length: rows }, (_, row) => geometry.channelOf({ ...output, row: row + 1 }));
  if (fault.kind === 'dead-row') {
    return Array.from({ length: bits }, (_, position) => (fault.row - 1) * bits + position).filter(
      (channel) => geometry.fitted[channel] && !geometry.ledOf(channel)?.unswitched,
    );
  }
  if (fault.kind === 'dead-output') return inEveryRow(fault);
  if (fault.kind === 'bridged') return [...inEveryRow(fault), ...inEveryRow(fault.to)];
  if (!('output' in fault) || fault.chip === undefined || fault.output === undefined) return [];
  return [geometry.channelOf({ chip: fault.chip, output: fault.output, row: fault.row })];
}

export function marksOf(faults: readonly Fault[], geometry: Geometry): (Mark | null)[] {
  const marks = new Array<Mark | null>(geometry.channels).fill(null);
  for (const fault of faults) {
    for (const channel of channelsOfFault(fault, geometry)) {
      if (!geometry.selectsRows(channel)) marks[channel] = MARK_OF_KIND[fault.kind] ?? 'dark';
    }
  }
  return marks;
}
