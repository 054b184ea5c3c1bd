import type { ScanFault, ScanResult } from '../lib/chain/types.ts';
import { locate, packagePin } from '../lib/chips/parts.ts';
import { SinkbenchError } from '../lib/errors.ts';
import { plural } from '../lib/units.ts';
import { bullets, type Report } from './report.ts';

function faultLine({ chip, output, status }: ScanFault): string {
  const what = status === 'intermittent' ? 'intermittent' : 'open or shorted';
  return `  chip ${chip} OUT${output} (pin ${packagePin(output)}): ${what}`;
}

function faultLines({ faults, findings, channels }: ScanResult): string[] {
  // A whole chip that fails is one fault of supply or wiring, and is told as that.
  const wholeChips = new Set(
    findings.flatMap(({ code, chips }) => (code.startsWith('whole-') ? chips : [])),
  );
  const single = faults.filter(({ chip }) => !wholeChips.has(chip));
  const advice = 'The chip has one bit for both, so it cannot tell an open LED from a shorted one.';
  return [
    `Faults on ${faults.length.toLocaleString('en')} of ${plural(channels.length, 'output')}.`,
    ...single.map(faultLine),
    ...(single.length > 0 ? [advice] : []),
  ];
}

function unreadError({ findings }: ScanResult, unknown: number): SinkbenchError {
  const causes = findings.filter(({ code }) => code === 'no-detection' || code === 'hot');
  return new SinkbenchError(
    'chain',
    [
      `${plural(unknown, 'output')} could not be read.`,
      ...causes.map(({ message }) => message),
    ].join(' '),
    causes.flatMap((finding) => finding.causes),
  );
}

export function scanReport(result: ScanResult): Report {
  const { verdict, faults, findings, channels } = result;
  const unknown = channels.flatMap((status, at) => (status === 'unknown' ? [locate(at)] : []));
  const places = (list: ScanFault[]): object[] =>
    list.map(({ chip, output }) => ({ chip, output }));
  const trusted = verdict !== 'unknown' && unknown.length === 0;
  const good = trusted && verdict === 'good';
  return {
    fields: {
      verdict,
      // An empty list would read as "all good".
      faults: trusted || faults.length > 0 ? places(faults) : undefined,
      intermittent: places(faults.filter(({ status }) => status === 'intermittent')),
      unknown,
      findings,
    },
    lines: [
      ...(good ? [`All ${plural(channels.length, 'output')} are good.`] : []),
      ...(faults.length > 0 ? faultLines(result) : []),
      ...findings.flatMap(({ message, causes }) => [message, ...bullets(causes)]),
    ],
    foundFaults: verdict === 'faults',
    error: trusted ? undefined : unreadError(result, unknown.length),
  };
}
