/**
 * Each connected tab holds a Web Lock named for its bridge. That is how we name our other tab when
 * a port is taken, and how an update knows to wait. The browser frees the lock of a crashed tab.
 */
const PREFIX = 'sinkbench-bridge';

export interface HeldBridge {
  api: string;
  boardId: string;
}

/** In every tab of this origin. Without a secure context there are no locks, and no ports either. */
export async function heldBridges(): Promise<HeldBridge[]> {
  const state = await navigator.locks?.query().catch(() => null);
  return (state?.held ?? []).flatMap(({ name = '' }) => {
    const [prefix, api, boardId] = name.split(' ');
    return prefix === PREFIX ? [{ api, boardId }] : [];
  });
}

/** Holds the lock for the time of `work`. */
export async function holdingBridge(bridge: HeldBridge, work: () => Promise<void>): Promise<void> {
  let started = false;
  const start = (): Promise<void> => ((started = true), work());
  const name = `${PREFIX} ${bridge.api} ${bridge.boardId}`;
  try {
    await navigator.locks.request(name, { mode: 'shared' }, start);
  } catch (error) {
    if (started) throw error;
    // Locks go with storage, which the user may have barred. The bridge works without them.
    await work();
  }
}
