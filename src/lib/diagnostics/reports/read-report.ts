/** Opens a report that was exported as JSON, by this release or the first. */
import * as v from 'valibot';
import { MAX_CHANNELS } from '../../board/types.ts';
import { SinkbenchError } from '../../errors.ts';
import { describeIssue } from '../../files/issues.ts';
import { readJson } from '../../files/json.ts';
import { list, whole } from '../../files/schemas.ts';
import { writeRanges } from '../../ranges.ts';
import { REPORT_FORMAT, REPORT_VERSION } from './export.ts';
import { driveOf, rangesOf } from './report.ts';
import { ReportSchema, type Report } from './schema.ts';

export const MAX_REPORT_BYTES = 20e6;
/** Every chip of the first release had as many. */
const FORMAT_1_OUTPUTS = 16;

const Format1Export = v.looseObject({
  verdict: v.string(),
  channels: list(v.string(), 1, MAX_CHANNELS),
  faults: v.nullable(
    list(
      v.object({ chip: whole(1, 1024), output: whole(0, 15), when: v.nullable(v.string()) }),
      0,
      MAX_CHANNELS,
    ),
  ),
  findings: v.array(v.looseObject({ chips: list(whole(1, 1024), 0, 1024) })),
  sweptGainCodes: v.array(v.number()),
});

function parse<T>(schema: v.GenericSchema<unknown, T>, input: unknown): T {
  const { success, output, issues } = v.safeParse(schema, input, { abortEarly: true });
  if (success) return output;
  throw new SinkbenchError('input', `The report is damaged. ${describeIssue(issues[0])}`);
}

/** The first release exported its conclusions, which were the readings themselves. */
function scanOfExport(file: unknown): object {
  const { verdict, channels, faults, findings, sweptGainCodes, problem, scans } = parse(
    Format1Export,
    file,
  );
  const [always, highCurrent, lowCurrent] = ['always', 'high-current', 'low-current'].map((when) =>
    writeRanges(
      (faults ?? [])
        .filter((fault) => fault.when === when)
        .map(({ chip, output }) => (chip - 1) * FORMAT_1_OUTPUTS + output),
    ),
  );
  const sweep = { gainCodes: sweptGainCodes, always, highCurrent, lowCurrent };
  return {
    verdict: verdict === 'warning' ? 'good' : verdict,
    good: rangesOf(channels, 'good'),
    faulty: rangesOf(channels, 'faulty'),
    intermittent: rangesOf(channels, 'intermittent'),
    notFitted: rangesOf(channels, 'not-fitted'),
    sweep: sweptGainCodes.length > 0 ? sweep : null,
    findings: findings.map((finding) => ({ ...finding, chips: writeRanges(finding.chips) })),
    problem,
    groups: 0,
    scans,
  };
}

/** Throws an `input` error that says what is wrong. */
export function readReport(bytes: Uint8Array, id: string): Report {
  if (bytes.length > MAX_REPORT_BYTES) {
    throw new SinkbenchError('input', `A report has at most ${MAX_REPORT_BYTES / 1e6} MB.`);
  }
  const file = Object(readJson(new TextDecoder().decode(bytes), 'The report'));
  if (file.format !== REPORT_FORMAT) {
    throw new SinkbenchError('input', 'This file is not a Sinkbench report.', [
      'Choose a file that was exported from a report as JSON.',
    ]);
  }
  if (file.version !== REPORT_VERSION) {
    throw new SinkbenchError('input', 'The report is from a newer Sinkbench.', [
      'Update Sinkbench, and then open it again.',
    ]);
  }
  const { time, boardName, notes, bridge, settings, electrical, evidence } = file;
  const heading = { id, time, boardName, notes, bridge };
  if (!evidence) {
    return parse(ReportSchema, { ...heading, settings, electrical, scan: scanOfExport(file) });
  }
  return parse(ReportSchema, { ...evidence, ...heading, settings: driveOf(Object(settings)) });
}
