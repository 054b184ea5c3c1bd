/** probe, scan and show. */
import { describeChain, plainBoard } from '../lib/board/board.ts';
import { geometryOf } from '../lib/board/geometry.ts';
import { abilitiesOf } from '../lib/chain/abilities.ts';
import type { AnyChain } from '../lib/chain/chain.ts';
import { errorOf } from '../lib/chain/problems.ts';
import { boardGainScheme } from '../lib/chain/safety.ts';
import { defaultDrive } from '../lib/chain/settings.ts';
import type { Problem } from '../lib/chain/types.ts';
import { countToLevel, DEFAULT_PART, MAX_CHIPS } from '../lib/chips/parts.ts';
import { SinkbenchError } from '../lib/errors.ts';
import { checkLevelFileSize, readLevelFile } from '../lib/studio/level-file/level-file.ts';
import { formatQuantity, plural } from '../lib/units.ts';
import { checkWritable, readBytes } from './files.ts';
import type { Report } from './report.ts';
import type { Request } from './request.ts';
import { scanReport } from './scan-report.ts';
import { withChain } from './session.ts';

function checkVcdPath({ vcdPath, inputs }: Request, ...more: string[]): void {
  if (vcdPath) checkWritable(vcdPath, [...inputs, ...more]);
}

/** Puts what the chain is ahead of the rest of a report. */
function headed(chain: AnyChain, request: Request, rest: Report): Report {
  const { board } = chain.state;
  const { family, chips, bits, rows } = geometryOf(board);
  // The wire cannot tell sister parts apart.
  const parts = `${request.board || request.part ? '' : 'taken for '}${describeChain(board)}`;
  const facts = [parts, plural(bits, 'bit'), ...(board.rows ? [plural(rows, 'row')] : [])];
  const where = 'device' in request.target ? request.target.device : 'the virtual bench';
  return {
    ...rest,
    fields: { family, chips: chips.length, bits, rows, ...rest.fields },
    lines: [
      `${plural(chips.length, 'chip')} of the ${family} family (${facts.join('; ')}) on ${where}`,
      ...rest.lines,
    ],
  };
}

/** Refuses, before the port opens, what the board's own description rules out. */
function checkAble({ board }: Request, ability: 'read' | 'opens'): void {
  const whyNot = board && abilitiesOf(board).whyNot[ability];
  if (whyNot) throw new SinkbenchError('chain', whyNot);
}

export function probe(request: Request): Promise<Report> {
  checkVcdPath(request);
  checkAble(request, 'read');
  return withChain(request, ({ chain }) => {
    if (chain.state.problem) throw errorOf(chain.state.problem);
    return headed(chain, request, { fields: {}, lines: [] });
  });
}

export function scan(request: Request): Promise<Report> {
  checkVcdPath(request);
  checkAble(request, 'opens');
  return withChain({ ...request, mayBeOnOff: true }, async ({ chain, signal }) => {
    const result = await chain.scan({ signal });
    if (result.problem) throw errorOf(result.problem);
    return headed(chain, request, scanReport(result, chain.state.drive));
  });
}

/** A silent SDO proves nothing. Data that passes with no command heeded rules out only a PWM part. */
function disproves({ code }: Problem, chain: AnyChain): boolean {
  if (code === 'no-response') return abilitiesOf(chain.state.board).can.pwm;
  return code === 'wrong-length' || code === 'wrong-family';
}

function showReport(chain: AnyChain, counts: Uint16Array): Report {
  const { board, drive, currentMa, limitScale, planes, problem } = chain.state;
  const { fitted } = geometryOf(board);
  const { can } = abilitiesOf(board);
  const gain = can.gain ? boardGainScheme(board)!.gainOf(drive.config.gainCode) : null;
  const halfStep = planes ? (2 ** drive.depth - 1) / (2 ** planes.bits - 1) / 2 : 0;
  const asked = counts.filter((count, channel) => count > 0 && fitted[channel]);
  const noLed = counts.filter(Boolean).length - asked.length;
  const tooLow = asked.filter((count) => count < halfStep).length;
  const facts = [
    planes
      ? `${planes.bits}-bit grayscale at ${formatQuantity(planes.refreshHz, 'Hz')}`
      : `${drive.depth}-bit levels`,
    ...(gain === null ? [] : [`gain ${gain.toFixed(3)}`]),
    currentMa === null
      ? 'current unknown'
      : `about ${formatQuantity(currentMa / 1000, 'A')} in all`,
  ];
  const lit = (asked.length - tooLow).toLocaleString('en');
  const warnings = [
    problem && `The part and length are taken on trust. ${problem.message}`,
    tooLow > 0 &&
      `Left dark, below the lowest step of this grayscale: ${plural(tooLow, 'output')}.`,
    noLed > 0 && `Left dark, since the board has no LED there: ${plural(noLed, 'output')}.`,
    limitScale < 1 && `Dimmed to ${Math.floor(100 * limitScale)}% by the supply limit.`,
  ];
  return {
    fields: {
      levels: [...counts],
      depth: drive.depth,
      gain,
      currentMa,
      limitScale,
      confirmed: !problem,
    },
    lines: [`Lit ${lit} of ${plural(counts.length, 'output')}: ${facts.join(', ')}.`],
    warnings: warnings.filter((warning) => typeof warning === 'string'),
  };
}

export async function show(request: Request, file: string): Promise<Report> {
  const { part = DEFAULT_PART, chips = MAX_CHIPS, drive } = request;
  const depth = drive.depth ?? defaultDrive().depth;
  const bytes = await readBytes(file, checkLevelFileSize);
  // Refuses a bad file before the port opens. Only a probed length can find more wrong with it.
  readLevelFile(bytes, { board: request.board ?? plainBoard(part, chips), depth });
  checkVcdPath(request, file);
  const held = { ...request, drive: { ...drive, onHostLoss: 'hold' as const } };
  return withChain(held, async ({ chain, recordAfresh }) => {
    const { problem } = chain.state;
    if (problem && disproves(problem, chain)) throw errorOf(problem);
    const counts = readLevelFile(bytes, { board: chain.state.board, depth });
    await recordAfresh();
    await chain.show(counts.map((count) => countToLevel(count, depth)));
    return headed(chain, request, showReport(chain, counts));
  });
}
