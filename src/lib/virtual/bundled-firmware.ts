import { readFile } from 'node:fs/promises';

/** The same path leads there from the source and from the compiled package. */
export function readBundledFirmware(): Promise<Uint8Array> {
  return readFile(new URL('../../../static/firmware/sinkbench.uf2', import.meta.url));
}
