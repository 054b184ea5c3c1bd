/** One command's time with a chain: open, record, do the job, and leave the chain safe. */
import { Chain } from '../lib/chain/chain.ts';
import { familyOf } from '../lib/chips/parts.ts';
import { Bridge } from '../lib/protocol/bridge.ts';
import { writeText } from './files.ts';
import { unlessAborted, watchForInterrupt } from './interrupt.ts';
import { openLink } from './link.ts';
import { failure, type Report } from './report.ts';
import { checkGainApplies, type Request } from './request.ts';

type Job = (chain: Chain, signal: AbortSignal) => Report | Promise<Report>;

/** The chain ends dark, unless the job is done and the settings say to hold the picture. */
async function runJob(
  chain: Chain,
  request: Request,
  job: Job,
  signal: AbortSignal,
): Promise<Report> {
  try {
    signal.throwIfAborted();
    checkGainApplies(request.settings, chain.state.settings.part);
    const report = await job(chain, signal);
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
    const endRecording = vcdPath ? await link.record(bridge) : null;
    let part = settings.part ?? 'STP1612PW05';
    const report = await Chain.open(bridge, settings)
      .then((chain) => {
        part = chain.state.settings.part;
        return runJob(chain, request, job, signal);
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
