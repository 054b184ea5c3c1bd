import { numberingOf } from '$lib/board/places.ts';
import type { ChannelStatus } from '$lib/chain/types.ts';
import { levelsOf } from '$lib/diagnostics/eye.ts';
import { workingNeighbours } from '$lib/diagnostics/neighbours.ts';
import { boardOf, faultsOf, statusesOf } from '$lib/diagnostics/reports/report.ts';
import type { Report } from '$lib/diagnostics/reports/schema.ts';
import { session } from '$lib/ui/shell/session.svelte.ts';
import { lights } from './lights.svelte.ts';
import { scanner } from './scanner.svelte.ts';

const HALF_PERIOD_MS = 400;

export type Blink = 'led' | 'neighbours';

/** The LED that is chosen on the fault map, and the blinking that finds it on the board. */
export class Finder {
  /** The latest report, unless its channels mean other outputs on today's board. */
  readonly report: Report | null = $derived(
    scanner.report && numberingOf(boardOf(scanner.report)) === numberingOf(session.board)
      ? scanner.report
      : null,
  );
  readonly statuses: ChannelStatus[] = $derived(this.report ? statusesOf(this.report) : []);

  readonly #start: number = $derived.by(() => {
    const faults = this.report ? faultsOf(this.report) : [];
    const first = faults.find(({ cause }) => !cause) ?? faults[0];
    return first?.channel ?? Math.max(0, session.geometry.fitted.indexOf(1));
  });
  /** It goes to the first fault of each new result, and the user moves it from there. */
  cursor: number = $derived(this.#start);
  readonly channel: number = $derived(Math.min(this.cursor, session.geometry.channels - 1));

  #blinked: { name: string; channels: number[] } | null = $state.raw(null);
  readonly blinking: number[] | null = $derived.by(() =>
    this.#blinked?.name === lights.playing ? this.#blinked.channels : null,
  );

  isBlinking(what: Blink, channel: number): boolean {
    return lights.playing === `${what} ${channel}`;
  }

  toggle(what: Blink, channel: number): void {
    this.cursor = channel;
    if (this.isBlinking(what, channel)) return lights.stop();
    const { board } = session;
    const channels = what === 'led' ? [channel] : workingNeighbours(board, channel, this.statuses);
    this.#blinked = { name: `${what} ${channel}`, channels };
    lights.play(this.#blinked.name, HALF_PERIOD_MS, (frame) =>
      levelsOf(board, frame % 2 ? [] : channels),
    );
  }
}
