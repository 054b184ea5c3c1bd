/** The first half of a probe: measures the line, and blanks the chain as well as that line allows. */
import { geometryOf } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { familyWireOf } from '../chips/families.ts';
import { anyToNormalMode, blankAny, GATE_HIGH } from '../chips/identify.ts';
import { CHECK_BITS, lineCheck } from '../chips/line-check.ts';
import type { Bridge } from '../protocol/bridge.ts';
import type { Op } from '../protocol/program.ts';
import { askerOf } from './ask.ts';
import { carefulHzOf, fillUnseen, layoutOf, stuckLevelLights } from './layout.ts';
import * as problems from './problems.ts';
import { CLEAR_CROSSED, isCrossed, survey, type Survey } from './survey.ts';

export interface Probing {
  bridge: Bridge;
  board: Board;
  usualHz: number;
  /** The chain has taken a blank, and nothing since. */
  isDark: boolean;
  /** Runs PWCLK again after a program over a sound line has stopped it. */
  resume: readonly Op[];
}

/** Whether a blank could light what is dark. A stuck SDO may show a break in the chain. */
async function isBlankHarmful(
  { bridge, board, usualHz, isDark }: Probing,
  { problem, bits }: Survey,
): Promise<boolean> {
  if (problem?.code === 'unstable') return true;
  if (!isDark || problem?.code === 'sdo-unwired') return false;
  return (
    stuckLevelLights(problem, layoutOf(board, bits ?? 0)) || isCrossed(askerOf(bridge), usualHz)
  );
}

/** Latches dark, at a rate that is proven or else careful. True if the length is as it was before. */
async function blank(probing: Probing, line: Survey): Promise<boolean> {
  const { bridge, board, usualHz, resume } = probing;
  const { bits, cleanHz, problem } = line;
  const { pwclkHz } = await bridge.status();
  const layout = layoutOf(board, bits ?? 0);
  const dark = blankAny(layout, pwclkHz);
  if (bits && cleanHz) {
    const { ops, read } = lineCheck(bits, cleanHz, cleanHz, CHECK_BITS);
    const all: Op[] = [
      { op: 'clock', hz: cleanHz },
      ...dark,
      ...anyToNormalMode(layout),
      ...resume,
    ];
    return (await askerOf(bridge)('Probe: blank', { ops: [...all, ...ops], read })).errors === 0;
  }
  if (pwclkHz === 0 && (await isBlankHarmful(probing, line))) {
    // A command alone ends 256-bit mode, in which a long chain may only seem to damage data.
    const { idle } = familyWireOf(geometryOf(board).family);
    await bridge.play([...fillUnseen(layout, usualHz), idle], { label: 'Probe: blank' });
    return false;
  }
  const ops: Op[] = [
    GATE_HIGH,
    ...fillUnseen(layout, usualHz),
    ...(problem?.code === 'sdo-unwired' ? [] : [...CLEAR_CROSSED, ...fillUnseen(layout, usualHz)]),
    { op: 'clock', hz: carefulHzOf(layout, usualHz) },
  ];
  await bridge.play([...ops, ...dark], { label: 'Probe: blank' });
  return false;
}

export async function measureDark(probing: Probing): Promise<Survey> {
  const { bridge, board, usualHz } = probing;
  const ask = askerOf(bridge);
  const isUnwired = board.sdo === 'unwired';
  const first = isUnwired
    ? { bits: null, cleanHz: null, problem: problems.SDO_UNWIRED }
    : await survey(ask, usualHz);
  if ((await blank(probing, first)) || isUnwired) return first;
  // Until that blank, a chip may have been in 256-bit mode.
  const line = await survey(ask, usualHz);
  if (line.cleanHz) await blank(probing, line);
  if (line.bits || line.problem?.code === 'sdo-unwired') return line;
  return (await isCrossed(ask, usualHz)) ? { ...line, problem: problems.CROSSED } : line;
}
