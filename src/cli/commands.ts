import { plainBoard } from '../lib/board/board.ts';
import type { Chain } from '../lib/chain/chain.ts';
import { errorOf } from '../lib/chain/problems.ts';
import { defaultSettings } from '../lib/chain/settings.ts';
import type { Problem } from '../lib/chain/types.ts';
import { gainOfCode } from '../lib/chips/pwm/gain.ts';
import { countToLevel, familyOf, MAX_CHIPS } from '../lib/chips/parts.ts';
import { readLevelFile } from '../lib/studio/level-file/level-file.ts';
import { formatQuantity, plural } from '../lib/units.ts';
import { checkWritable, readLevelBytes } from './files.ts';
import type { Report } from './report.ts';
import type { Request } from './request.ts';
import { scanReport } from './scan-report.ts';
import { withChain } from './session.ts';

function checkVcdPath({ vcdPath, target }: Request, ...inputs: string[]): void {
  if (vcdPath) checkWritable(vcdPath, 'device' in target ? [...inputs, target.device] : inputs);
}

/** Puts what the chain is ahead of the rest of a report. */
function headed(chain: Chain, request: Request, rest: Report): Report {
  const { part, chips } = chain.state.settings;
  const family = familyOf(part);
  // The wire cannot tell the two on-off parts apart.
  const name = request.settings.part ?? (family === 'pwm' ? part : 'STP16DPS05 or STP16DPPS05');
  const where = 'device' in request.target ? request.target.device : 'the virtual bench';
  return {
    ...rest,
    fields: { family, chips, ...rest.fields },
    lines: [
      `${plural(chips, 'chip')} of the ${family} family (${name}) on ${where}`,
      ...rest.lines,
    ],
  };
}

export function probe(request: Request): Promise<Report> {
  checkVcdPath(request);
  return withChain(request, ({ chain }) => {
    if (chain.state.problem) throw errorOf(chain.state.problem);
    return headed(chain, request, { fields: {}, lines: [] });
  });
}

export function scan(request: Request): Promise<Report> {
  checkVcdPath(request);
  return withChain({ ...request, mayBeOnOff: true }, async ({ chain, signal }) => {
    const result = await chain.scan({ signal });
    if (result.problem) throw errorOf(result.problem);
    return headed(chain, request, scanReport(result));
  });
}

/** A silent SDO proves nothing. Data that passes with no command heeded rules out only the PWM part. */
function disproves({ code }: Problem, chain: Chain): boolean {
  if (code === 'no-response') return familyOf(chain.state.settings.part) === 'pwm';
  return code === 'wrong-length' || code === 'wrong-family';
}

function showReport(chain: Chain, counts: Uint16Array): Report {
  const { settings, currentMa, planes, problem } = chain.state;
  const gain = planes ? null : gainOfCode(settings.config.gainCode);
  const halfStep = planes ? (2 ** settings.depth - 1) / (2 ** planes.bits - 1) / 2 : 0;
  const tooLow = counts.filter((count) => count > 0 && count < halfStep).length;
  const lit = counts.filter(Boolean).length - tooLow;
  const facts = [
    planes
      ? `${planes.bits}-bit grayscale at ${formatQuantity(planes.refreshHz, 'Hz')}`
      : `${settings.depth}-bit levels, gain ${gain?.toFixed(3)}`,
    currentMa === null
      ? 'current unknown without --rext'
      : `about ${formatQuantity(currentMa / 1000, 'A')} in all`,
  ];
  return {
    fields: { levels: [...counts], depth: settings.depth, gain, currentMa, confirmed: !problem },
    lines: [
      `Lit ${lit.toLocaleString('en')} of ${plural(counts.length, 'output')}: ${facts.join(', ')}.`,
    ],
    warnings: [
      ...(problem ? [`The part and length are taken on trust. ${problem.message}`] : []),
      ...(tooLow > 0
        ? [`Left dark, below the lowest step of this grayscale: ${plural(tooLow, 'output')}.`]
        : []),
    ],
  };
}

export async function show(request: Request, file: string): Promise<Report> {
  const { chips = MAX_CHIPS, depth = defaultSettings().depth } = request.settings;
  const bytes = await readLevelBytes(file);
  // Refuses a bad file before the port opens. Only a probed length can find more wrong with it.
  readLevelFile(bytes, { board: plainBoard('generic-16', chips), depth });
  checkVcdPath(request, file);
  const settings = { ...request.settings, onHostLoss: 'hold' as const };
  return withChain({ ...request, settings }, async ({ chain, recordAfresh }) => {
    const { problem } = chain.state;
    if (problem && disproves(problem, chain)) throw errorOf(problem);
    const counts = readLevelFile(bytes, { board: chain.state.board, depth });
    await recordAfresh();
    await chain.show(counts.map((count) => countToLevel(count, depth)));
    return headed(chain, request, showReport(chain, counts));
  });
}
