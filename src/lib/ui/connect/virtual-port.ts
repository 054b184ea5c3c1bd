/** The virtual bench as a port. The emulator is fetched when it is first opened. */
import { tick } from 'svelte';
import type { Board } from '$lib/board/types.ts';
import { SinkbenchError } from '$lib/errors.ts';
import { isUntouched, openBoard } from '../projects/open-board.ts';
import { projects } from '../projects/projects.svelte.ts';
import { session } from '../shell/session.svelte.ts';
import { connection } from './connection.svelte.ts';
import type { Port } from './ports.ts';
import { withPart } from './question.ts';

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

/** The project's board, or a short chain while the project is untouched. */
export function suggestedBoard(): Board {
  const { board } = session;
  return isUntouched(projects.current) ? withPart(board, board.chain[0].part, DEMO_CHIPS) : board;
}

/** Connects to a bench of this board. The open project keeps its own: see `openBoard`. */
export async function startVirtual(board: Board = suggestedBoard()): Promise<void> {
  if (board !== session.board) {
    // First, so that a real chain never gets this board.
    void connection.disconnect();
    await openBoard(board);
    await tick();
  }
  connection.connect(port);
}
