/** From a port to a bridge that has answered: the first time, and after it went away. */
import { isErrorOfKind, SinkbenchError } from '$lib/errors.ts';
import { Bridge } from '$lib/protocol/bridge.ts';
import { ticker } from '../kit/ticker.ts';
import { heldBridges } from './locks.ts';
import { knownPorts, type Port } from './ports.ts';
import { logEvent } from './support-log.ts';

const RETRY_MS = 500;
/** A board that has just enumerated may be busy with ModemManager's questions for a while. */
const TRIES_OF_A_SILENT_PORT = 8;

function inOtherTab(boardId: string): SinkbenchError {
  return new SinkbenchError('open', `Another Sinkbench tab is connected to bridge ${boardId}.`, [
    'Use that tab, or disconnect or close it and try again here.',
  ]);
}

export async function openBridge(port: Port): Promise<Bridge> {
  if (port.api === 'virtual') return Bridge.open(await port.open());
  const held = (await heldBridges()).filter(({ api }) => api !== 'virtual');
  // Some systems open a port twice, and the two tabs would then take each other's replies.
  const known = await knownPorts(port.api);
  const taken = held.filter(({ api }) => api === port.api);
  if (taken.length >= known.length && known.some(({ device }) => device === port.device)) {
    throw inOtherTab(taken[0].boardId);
  }
  const transport = await port.open().catch((error: unknown) => {
    throw taken.length > 0 && isErrorOfKind(error, 'open') ? inOtherTab(taken[0].boardId) : error;
  });
  const bridge = await Bridge.open(transport);
  if (held.every(({ boardId }) => boardId !== bridge.info.boardId)) return bridge;
  await bridge.close();
  throw inOtherTab(bridge.info.boardId);
}

function pause(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      stop();
      signal.removeEventListener('abort', end);
      resolve();
    };
    const stop = ticker(end, RETRY_MS);
    signal.addEventListener('abort', end);
  });
}

/**
 * Waits for the same board, on whichever port it comes back: after a replug or new firmware, the
 * old port is dead. Null once `signal` aborts.
 */
export async function findBridgeAgain(
  last: Port,
  boardId: string,
  signal: AbortSignal,
): Promise<{ port: Port; bridge: Bridge } | null> {
  const triesLeft = new WeakMap<object, number>();
  while (!signal.aborted) {
    await pause(signal);
    const known = last.api === 'virtual' ? [] : await knownPorts(last.api);
    for (const port of [last, ...known.filter(({ device }) => device !== last.device)]) {
      const tries = triesLeft.get(port.device) ?? TRIES_OF_A_SILENT_PORT;
      if (signal.aborted || tries === 0) continue;
      try {
        const bridge = await Bridge.open(await port.open());
        if (bridge.info.boardId === boardId) return { port, bridge };
        logEvent(`Passed over bridge ${bridge.info.boardId}.`);
        triesLeft.set(port.device, 0);
        await bridge.close();
      } catch (error) {
        const silent = port !== last && isErrorOfKind(error, 'not-a-bridge');
        if (silent) triesLeft.set(port.device, tries - 1);
      }
    }
  }
  return null;
}
