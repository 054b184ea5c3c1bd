import type { Ask } from '../chips/identify.ts';
import type { Bridge } from '../protocol/bridge.ts';

export function askerOf(bridge: Bridge): Ask {
  return async (label, { ops, read }) => read((await bridge.play(ops, { label })).samples);
}
