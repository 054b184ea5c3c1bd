import { Bridge } from '../protocol/bridge.ts';
import type { Transport } from '../transport/transport.ts';
import { Chain } from './chain.ts';
import { checkOptions, type ConnectOptions } from './options.ts';

/** Shakes hands with the bridge and opens its chain, dark. It closes the transport if that fails. */
export async function connect(transport: Transport, options: ConnectOptions = {}): Promise<Chain> {
  let bridge: Bridge | undefined;
  try {
    checkOptions(options);
    bridge = await Bridge.open(transport, { timeoutMs: options.timeoutMs });
    return await Chain.open(bridge, options);
  } catch (error) {
    await (bridge ?? transport).close();
    throw error;
  }
}
