/** The firmware that this build of the app carries. */
import { asset } from '$app/paths';
import { SinkbenchError } from '$lib/errors.ts';
import { download } from '../kit/download.ts';
import { connection } from './connection.svelte.ts';

export const FIRMWARE_URL = asset('/firmware/sinkbench.uf2');

/** Fetched rather than linked, because a browser's download may bypass the offline cache. */
export async function saveFirmwareFile(name: 'sinkbench.uf2' | 'LICENSES.txt'): Promise<void> {
  const response = await fetch(asset(`/firmware/${name}`)).catch(() => null);
  if (!response?.ok) {
    throw new SinkbenchError('open', `${name} could not be fetched.`, ['Check the network.']);
  }
  download(name, await response.blob(), 'application/octet-stream');
}

class Firmware {
  readonly version: string = __FIRMWARE_VERSION__;
  /** Whether the flashing guide is open. */
  guiding = $state(false);

  /** The connected bridge's version, if it is older than ours. */
  readonly outdated: string | null = $derived.by(() => {
    const theirs = connection.info?.firmwareVersion;
    const older = theirs && theirs.localeCompare(this.version, 'en', { numeric: true }) < 0;
    return older && connection.port?.api !== 'virtual' ? theirs : null;
  });
}

export const firmware = new Firmware();
