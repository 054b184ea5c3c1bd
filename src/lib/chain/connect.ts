import { Bridge } from '../protocol/bridge.ts';
import type { Transport } from '../transport/transport.ts';
import { Chain, type AnyChain } from './chain.ts';
import { checkOptions, type BoardOptions, type ConnectOptions } from './options.ts';

/** Shakes hands with the bridge and opens its chain, dark. It closes the transport if that fails. */
export function connect(transport: Transport, options?: ConnectOptions): Promise<Chain>;
export function connect(transport: Transport, options: BoardOptions): Promise<AnyChain>;
// `Parameters` and `ReturnType` read the last overload, and older programs rely on what they give.
export function connect(transport: Transport, options?: ConnectOptions): Promise<Chain>;
export async function connect(transport: Transport, options: BoardOptions = {}): Promise<AnyChain> {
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
