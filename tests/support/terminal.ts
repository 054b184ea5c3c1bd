import { benchOnPty } from './pty.ts';

/** A pseudo-terminal with any device at its far end, such as one that is not a bridge. */
export const deviceOnPty = (open) => benchOnPty({ open });

/** Takes all that it is sent, and never answers. */
export function silentDevice() {
  const received: number[] = [];
  const open = async () => ({
    listen() {},
    write: async (bytes) => void received.push(...bytes),
    close: async () => {},
  });
  return { received, open };
}
