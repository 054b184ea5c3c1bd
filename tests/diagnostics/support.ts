import { defaultSettings } from '../../src/lib/chain/settings.ts';
import type { ChannelStatus, ScanResult } from '../../src/lib/chain/types.ts';
import { reportOf, type Scan } from '../../src/lib/diagnostics/reports/report.ts';
import type { Report } from '../../src/lib/diagnostics/reports/schema.ts';

const LETTERS: Record<string, ChannelStatus> = {
  g: 'good',
  f: 'faulty',
  i: 'intermittent',
  n: 'not-fitted',
  u: 'unknown',
};

/** A scan from one letter per channel; the last chip is filled up with good ones. */
export function scanOf(letters: string, changes: Partial<ScanResult> = {}): ScanResult {
  const chips = Math.max(1, Math.ceil(letters.length / 16));
  const channels = [...letters.padEnd(chips * 16, 'g')].map((letter) => LETTERS[letter]);
  const faults = channels.flatMap((status, channel) =>
    status === 'faulty' || status === 'intermittent'
      ? [{ chip: (channel >> 4) + 1, output: channel & 15, status }]
      : [],
  );
  return {
    family: 'pwm',
    chips,
    verdict: letters.includes('u') ? 'unknown' : faults.length > 0 ? 'faults' : 'good',
    channels,
    faults,
    findings: [],
    problem: null,
    groups: 1,
    sweptGainCodes: [],
    ...changes,
  };
}

export function report(scan: Scan, changes: Partial<Report> = {}): Report {
  return reportOf(scan, {
    id: 'a',
    time: '2026-03-04T05:06:07.000Z',
    boardName: 'Panel',
    notes: '',
    bridge: { virtual: false, boardId: 'E6605838', firmwareVersion: '1.0.0', sourceHash: 'abc' },
    settings: defaultSettings('STP1612PW05', scan.chips),
    electrical: { ledSupplyV: null, forwardMinV: null, forwardMaxV: null, seriesOhms: 0 },
    ...changes,
  });
}

export const STUCK = { code: 'sdo-stuck-high' as const, message: 'Stuck.', causes: ['Check SDO.'] };
