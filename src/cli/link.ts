/** The two kinds of target, behind one face. */
import type { Board } from '../lib/board/types.ts';
import { vcdOfRecording, vcdOfTraffic } from '../lib/wire/vcd.ts';
import type { Bridge } from '../lib/protocol/bridge.ts';
import { openNodeSerial } from '../lib/transport/node-serial.ts';
import type { Transport } from '../lib/transport/transport.ts';
import type { BoardBenchOptions } from '../lib/virtual/types.ts';
import type { Target } from './request.ts';

export interface Link {
  transport: Transport;
  /** Starts recording the wire afresh, and gives the function that ends it. */
  record(bridge: Bridge): Promise<(board: Board) => Promise<string>>;
  close(): Promise<void>;
}

async function openDevice(path: string): Promise<Link> {
  const transport = await openNodeSerial(path);
  return {
    transport,
    async record(bridge) {
      const entries: Parameters<typeof vcdOfTraffic>[0][number][] = [];
      bridge.onTraffic((entry) => entries.push(entry));
      return async (board) => vcdOfTraffic(entries, board);
    },
    close: () => transport.close(),
  };
}

async function openVirtual(options: BoardBenchOptions): Promise<Link> {
  const { createVirtualBench } = await import('../lib/virtual/index.ts');
  const bench = await createVirtualBench(options);
  return {
    transport: await bench.open(),
    async record() {
      await bench.startRecording();
      return async (board) => {
        // Lets the board finish what it was sent, and a whole repeat of it.
        await bench.snapshot();
        return vcdOfRecording(await bench.stopRecording(), board);
      };
    },
    close: () => bench.close(),
  };
}

export function openLink(target: Target): Promise<Link> {
  return 'device' in target ? openDevice(target.device) : openVirtual(target);
}
