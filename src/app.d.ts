import type { VirtualBench } from '$lib/virtual/types.ts';

declare global {
  /** The version of static/firmware/sinkbench.uf2, put in by vite.config.ts. */
  const __FIRMWARE_VERSION__: string;

  interface Window {
    /** The running virtual bench, for the browser's console and for tests. */
    virtualBench?: VirtualBench;
  }
}
