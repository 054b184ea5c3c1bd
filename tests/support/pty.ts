import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import type { VirtualBench } from '../../src/lib/virtual/types.ts';

/**
 * Serves the bench's CDC port on a pseudo-terminal, which any number of programs may open in turn.
 * Needs socat. The bench runs in this process, so do not block it with a synchronous spawn. As with
 * a real board, the terminal goes away when the bridge leaves the bus.
 */
export async function benchOnPty(
  bench: VirtualBench,
): Promise<{ path: string; close(): Promise<void> }> {
  const socat = spawn('socat', ['-d', '-d', 'PTY,raw,echo=0', 'STDIO']);
  const exited = new Promise((resolve) => socat.once('close', resolve));
  await once(socat, 'spawn');
  const path = await new Promise<string>((resolve, reject) => {
    let name: string;
    createInterface({ input: socat.stderr }).on('line', (line) => {
      name = /PTY is (\S+)/.exec(line)?.[1] ?? name;
      if (line.includes('starting data transfer loop')) resolve(name);
    });
    void exited.then(() => reject(new Error('socat made no pseudo-terminal.')));
  });
  const port = await bench.open('cdc').catch((error) => {
    socat.kill();
    throw error;
  });
  port.listen({ data: (bytes) => socat.stdin.write(bytes), lost: () => socat.kill() });
  // Writes fail only once either end has gone, which the terminal's user then sees.
  socat.stdin.on('error', () => {});
  const toBridge = new Writable({
    write: (bytes, _, done) =>
      void port.write(bytes).then(
        () => done(),
        () => done(),
      ),
  });
  socat.stdout.pipe(toBridge);
  return {
    path,
    async close() {
      // A device that has stopped taking bytes would leave socat stuck in a write, its output unread.
      socat.kill('SIGKILL');
      socat.stdout.destroy();
      await Promise.all([port.close(), exited]);
    },
  };
}
