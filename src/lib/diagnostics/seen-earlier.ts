import { isFault } from './assessment.ts';
import { channelList, faultsOf, type Scan } from './reports/report.ts';
import type { Evidence } from './reports/schema.ts';

/** A scan that passes an LED does not clear a fault that a check by eye or camera saw in it. */
export function withSeenFaults(scan: Scan, check: Evidence): Scan {
  const channels = faultsOf(check)
    .filter(
      ({ seen, channel }) => seen && seen !== 'lit' && !isFault(scan.readings.statuses[channel]),
    )
    .map(({ channel }) => channel);
  if (channels.length === 0) return scan;
  const finding = {
    code: 'seen-earlier',
    chips: [],
    message: `${channelList(scan.board, channels)}: faulty in the last check by ${check.sight!.by}, in a way that a scan may not show.`,
    causes: ['If that has been mended, or this is another board, check it by eye or camera again.'],
  };
  return { ...scan, findings: [...scan.findings, finding] };
}
