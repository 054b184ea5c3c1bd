/** From a scan's readings to its result, by the same verdict as a report's. */
import { geometryOf } from '../../board/geometry.ts';
import type { DriveSettings } from '../../chain/settings.ts';
import { assess, isCommonCause } from '../assessment.ts';
import { evidenceOf, type Scan } from '../reports/report.ts';
import type { BoardScan, PlacedFault, ScanFinding } from '../types.ts';
import { verdictOf } from '../verdict.ts';

const FAULT_FIELDS = ['chip', 'output', 'row', 'x', 'y', 'colour', 'status', 'when'] as const;

export function resultOf(
  scan: Scan & { findings: ScanFinding[] },
  drive: DriveSettings,
): BoardScan {
  const evidence = evidenceOf(scan, drive);
  const verdict = verdictOf(evidence);
  const { statuses, faults, findings } = assess(evidence);
  const { family, chips } = geometryOf(scan.board);
  return {
    family,
    chips: chips.length,
    verdict: verdict.level === 'warning' ? 'unknown' : verdict.level,
    ...verdict,
    ...scan,
    channels: statuses,
    faults: faults.map((fault) => {
      const given = FAULT_FIELDS.filter((key) => fault[key] !== undefined);
      return Object.fromEntries(given.map((key) => [key, fault[key]])) as unknown as PlacedFault;
    }),
    findings: [...(findings.filter(isCommonCause) as ScanFinding[]), ...scan.findings],
  };
}
