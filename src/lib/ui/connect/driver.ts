/** The library's driver, which is fetched with the first connection and not with the page. */
import type { Board } from '$lib/board/types.ts';
import { wiringOf } from '$lib/chain/frames/latch-data.ts';
import type { Bridge } from '$lib/protocol/bridge.ts';
import { isPlainWiring } from '$lib/protocol/wiring.ts';

export { Chain } from '$lib/chain/chain.ts';
export { probe } from '$lib/chain/probe.ts';

/** The first release's firmware has neither row lines nor inversion. */
export function canDrive(bridge: Bridge, board: Board): boolean {
  return bridge.canSetWiring || isPlainWiring(wiringOf(board));
}
