/** One command's time with a chain: open, record, do the job, and leave the chain safe. */
import { plainBoard } from '../lib/board/board.ts';
import { Chain, type AnyChain } from '../lib/chain/chain.ts';
import type { BoardOptions } from '../lib/chain/options.ts';
import { investigate } from '../lib/chain/probe.ts';
import { DEFAULT_PART, PART_OF_FAMILY } from '../lib/chips/parts.ts';
import { isErrorOfKind } from '../lib/errors.ts';
import { Bridge } from '../lib/protocol/bridge.ts';
import { withFacts } from './board-options.ts';
import { writeText } from './files.ts';
import { unlessAborted, watchForInterrupt } from './interrupt.ts';
import { openLink } from './link.ts';
import { failure, type Report } from './report.ts';
import { driveFor, type Request } from './request.ts';

export interface Session {
  chain: AnyChain;
  signal: AbortSignal;
  /**
   * Has the VCD begin here. The probe's clocks are not whole words, and
   * would put an SPI decoder out of step for all that follows.
   */
  recordAfresh(): Promise<void>;
}

type Job = (session: Session) => Report | Promise<Report>;

async function openProbed(bridge: Bridge, request: Request): Promise<AnyChain> {
  const { part, chips, drive, mayBeOnOff } = request;
  const options: BoardOptions = { ...drive, part, chips };
  try {
    return await Chain.open(bridge, options);
  } catch (error) {
    if (part || !mayBeOnOff || !isErrorOfKind(error, 'chain')) throw error;
    const { problem, mayHoldPicture } = await investigate(bridge, drive.clockHz, null);
    if (problem?.code !== 'no-response' || mayHoldPicture) throw error;
    // A working PWM part would have answered. An on-off part may do so only once it is lit.
    return Chain.open(bridge, { ...options, part: PART_OF_FAMILY['on-off'] });
  }
}

function openChain(bridge: Bridge, request: Request): Promise<AnyChain> {
  const { board } = request;
  return board
    ? Chain.open(bridge, { board, ...driveFor(request, board) })
    : openProbed(bridge, request);
}

/** Gives a chain that was probed, and is still dark, the facts and the gain that the user stated. */
async function describe(chain: AnyChain, request: Request): Promise<void> {
  if (request.board) return;
  const board = withFacts(chain.state.board, request.facts);
  await chain.configure({ board, ...driveFor(request, board) });
}

/** The chain ends dark, unless the job is done and the settings say to hold the picture. */
async function runJob(session: Session, request: Request, job: Job): Promise<Report> {
  const { chain, signal } = session;
  try {
    signal.throwIfAborted();
    await describe(chain, request);
    const report = await job(session);
    signal.throwIfAborted();
    await chain.close();
    return { ...report, warnings: [...chain.state.warnings, ...(report.warnings ?? [])] };
  } catch (error) {
    // The first error is the one to tell.
    await chain.close({ keepLit: false }).catch(() => {});
    throw signal.aborted ? signal.reason : error;
  }
}

export async function withChain(request: Request, job: Job): Promise<Report> {
  const { target, timeoutMs, vcdPath } = request;
  const signal = watchForInterrupt();
  const link = await openLink(target);
  try {
    const bridge = await unlessAborted(Bridge.open(link.transport, { timeoutMs }), signal);
    let endRecording = vcdPath ? await link.record(bridge) : null;
    let board = request.board ?? plainBoard(request.part ?? DEFAULT_PART, 1);
    const report = await openChain(bridge, request)
      .then((chain) => {
        board = chain.state.board;
        async function recordAfresh(): Promise<void> {
          if (endRecording) endRecording = await link.record(bridge);
        }
        return runJob({ chain, signal, recordAfresh }, request, job);
      })
      .catch(failure);
    await bridge.close();
    // The waveform of a failure is the one most worth having.
    if (vcdPath && endRecording) writeText(vcdPath, await endRecording(board));
    const { firmwareVersion, boardId } = bridge.info;
    const source = { virtual: !('device' in target), firmwareVersion, boardId };
    return { ...report, fields: { ...report.fields, ...source } };
  } finally {
    await link.close();
  }
}
