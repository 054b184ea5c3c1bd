/** Finding things in the bench's list of faults. */
import { channelOf, OUTPUTS } from '$lib/chips/parts.ts';
import type { Fault } from '$lib/virtual/models/types.ts';
import type { Mark } from '../chain/marks.ts';

type OfKind<Kind> = Fault & { kind: Kind };

/** With `chip`, only the faults on that chip. */
export function ofKind<Kind extends Fault['kind']>(
  kind: Kind,
  chip?: number,
): (fault: Fault) => fault is OfKind<Kind> {
  return (fault: Fault): fault is OfKind<Kind> =>
    fault.kind === kind && (chip === undefined || ('chip' in fault && fault.chip === chip));
}

export function channelOfFault(fault: Fault): number | null {
  return 'output' in fault ? channelOf(fault.chip ?? 1, fault.output ?? 0) : null;
}

export function marksOf(faults: readonly Fault[], chips: number): (Mark | null)[] {
  const marks = new Array<Mark | null>(chips * OUTPUTS).fill(null);
  for (const fault of faults) {
    const channel = channelOfFault(fault);
    if (channel !== null) marks[channel] = fault.kind as Mark;
  }
  return marks;
}
