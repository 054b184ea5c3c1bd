/** One command's time with a chain: open, record, do the job, and leave the chain safe. */
import { Chain } from '../lib/chain/chain.ts';
import { Driver } from '../lib/chain/driver.ts';
import { probe } from '../lib/chain/probe.ts';
import { familyOf } from '../lib/chips/parts.ts';
import { isErrorOfKind } from '../lib/errors.ts';
import { Bridge } from '../lib/protocol/bridge.ts';
import { writeText } from './files.ts';
import { unlessAborted, watchForInterrupt } from './interrupt.ts';
import { openLink } from './link.ts';
import { failure, type Report } from './report.ts';
import { checkGainApplies, type Request } from './request.ts';

export interface Session {
  chain: Chain;
  signal: AbortSignal;
  /**
   * Has the VCD begin here, with the configuration. The probe's clocks are not whole words, and
   * would put an SPI decoder out of step for all that follows.
   */
  recordAfresh(): Promise<void>;
}

type Job = (session: Session) => Report | Promise<Report>;

async function openChain(bridge: Bridge, { settings, mayBeOnOff }: Request): Promise<Chain> {
  try {
    return await Chain.open(bridge, settings);
  } catch (error) {
    if (settings.part || !mayBeOnOff || !isErrorOfKind(error, 'chain')) throw error;
    if ((await probe(bridge, settings.clockHz)).problem?.code !== 'no-response') throw error;
    // A working STP1612PW05 would have answered. An on-off part may do so only once it is lit.
    return Chain.open(bridge, { ...settings, part: 'STP16DPS05' });
  }
}

/** The chain ends dark, unless the job is done and the settings say to hold the picture. */
async function runJob(session: Session, request: Request, job: Job): Promise<Report> {
  const { chain, signal } = session;
  try {
    signal.throwIfAborted();
    checkGainApplies(request.settings, chain.state.settings.part);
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
  const { target, settings, timeoutMs, vcdPath } = request;
  const signal = watchForInterrupt();
  const link = await openLink(target);
  try {
    const bridge = await unlessAborted(Bridge.open(link.transport, { timeoutMs }), signal);
    let endRecording = vcdPath ? await link.record(bridge) : null;
    let part = settings.part ?? 'STP1612PW05';
    const report = await openChain(bridge, request)
      .then((chain) => {
        const { settings, problem } = chain.state;
        part = settings.part;
        async function recordAfresh(): Promise<void> {
          if (!endRecording) return;
          endRecording = await link.record(bridge);
          const ops = new Driver(chain.state.board, chain.state.drive, {
            chips: problem ? null : settings.chips,
            problem,
          }).configure();
          if (ops.length > 0) await bridge.play(ops);
        }
        return runJob({ chain, signal, recordAfresh }, request, job);
      })
      .catch(failure);
    await bridge.close();
    // The waveform of a failure is the one most worth having.
    if (vcdPath && endRecording) writeText(vcdPath, await endRecording(familyOf(part)));
    const { firmwareVersion, boardId } = bridge.info;
    const source = { virtual: !('device' in target), firmwareVersion, boardId };
    return { ...report, fields: { ...report.fields, ...source } };
  } finally {
    await link.close();
  }
}
