import { SvelteSet } from 'svelte/reactivity';
import { familyOf, type Family } from '$lib/chips/parts.ts';
import type { LogEntry } from '$lib/project/wire/history.ts';
import { session } from '../shell/session.svelte.ts';
import { wireLog } from './log.svelte.ts';

/** What the Wire page shows of the log. */
export class LogView {
  /** It stays on show after the log has let go of it. */
  selected: LogEntry | null = $state.raw(null);
  readonly hiddenLabels = new SvelteSet<string>();

  readonly family: Family = $derived(familyOf(session.settings.part));
  /** Oldest first. */
  readonly shown: LogEntry[] = $derived(
    wireLog.entries.filter(({ label }) => !this.hiddenLabels.has(label)),
  );

  /** The newest of the entries that `matches` accepts. */
  selectNewest(matches: (entry: LogEntry) => boolean = () => true): void {
    wireLog.refresh();
    this.selected = this.shown.findLast(matches) ?? this.selected;
  }

  toggleLabel(label: string): void {
    if (!this.hiddenLabels.delete(label)) this.hiddenLabels.add(label);
  }

  clear(): void {
    wireLog.clear();
    this.selected = null;
  }
}
