import { SvelteSet } from 'svelte/reactivity';
import type { LogEntry } from '$lib/wire/history.ts';
import { wireLog } from './log.svelte.ts';

/** What the Wire page shows of the log. */
export class LogView {
  /** It stays on show after the log has let go of it. */
  selected: LogEntry | null = $state.raw(null);
  /** The heartbeat's checks come every second, and would bury what the user did. */
  readonly hiddenLabels = new SvelteSet<string>(['Health check']);

  /** Oldest first. */
  readonly shown: LogEntry[] = $derived(
    wireLog.entries.filter(({ label }) => !this.hiddenLabels.has(label)),
  );

  /** Keeps the log fresh, and opens its newest entry when none is open. Call it from a component. */
  follow(): void {
    wireLog.refresh();
    $effect(() => wireLog.watch());
    $effect(() => {
      if (wireLog.entries.length === 0) this.selected = null;
      else this.selected ??= this.shown.at(-1) ?? null;
    });
  }

  selectNewest(label: string): void {
    wireLog.refresh();
    this.selected = wireLog.entries.findLast((entry) => entry.label === label) ?? this.selected;
  }

  toggleLabel(label: string): void {
    if (!this.hiddenLabels.delete(label)) this.hiddenLabels.add(label);
  }
}
