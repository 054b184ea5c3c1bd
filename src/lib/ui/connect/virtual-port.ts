/** The virtual bench as a port. The emulator is fetched when it is first opened. */
import { SinkbenchError } from '$lib/errors.ts';
import { session } from '../shell/session.svelte.ts';
import { connection } from './connection.svelte.ts';
import type { Port } from './ports.ts';
import { changesForShape, isUndescribed, type ChainShape } from './question.ts';

/** Enough to look like a chain, and quick on the emulator. */
const DEMO_CHIPS = 4;

type Rig = (typeof import('../bench/rig.svelte.ts'))['rig'];
let rig: Rig | undefined;

function notLoaded(cause: unknown): never {
  const hints = ['Check the network, and reload the page.'];
  throw new SinkbenchError('open', 'The emulator could not be loaded.', hints, cause);
}

const port: Port = {
  api: 'virtual',
  device: {},
  async open() {
    ({ rig } = await import('../bench/rig.svelte.ts').catch(notLoaded));
    return rig.open();
  },
  release: async () => rig?.close(),
};

export function suggestedShape(): ChainShape {
  const { part, chips } = session.settings;
  return { part, chips: isUndescribed(session.settings) ? DEMO_CHIPS : chips };
}

/** Builds a bench of this part and length, makes them the project's, and connects to it. */
export async function startVirtual(shape: ChainShape = suggestedShape()): Promise<void> {
  // Connecting detaches the old chain at once, and reads the settings only after a wait.
  connection.connect(port);
  await session.configure(changesForShape(session.settings, shape));
}
