import { readRanges, writeRanges } from '$lib/ranges.ts';
import type { Diagnostics, Report } from '$lib/diagnostics/reports/schema.ts';
import { OUTPUTS } from '$lib/chips/parts.ts';
import { projects } from '$lib/ui/projects/projects.svelte.ts';

/** What Diagnostics keeps in the open project. */
class Records {
  #stored: Diagnostics = $derived(projects.current.diagnostics);
  #marks: string = $derived(this.#stored.notFitted);
  #channels: number = $derived(projects.current.chain.chips * OUTPUTS);

  reports: readonly Report[] = $derived(this.#stored.reports);
  /** The marks that lie within the chain as it is now. */
  notFitted: readonly number[] = $derived(
    readRanges(this.#marks).filter((channel) => channel < this.#channels),
  );
  notFittedSet: ReadonlySet<number> = $derived(new Set(this.notFitted));

  mark(channels: readonly number[], notFitted: boolean): void {
    const changed: ReadonlySet<number> = new Set(channels);
    const others = readRanges(this.#marks).filter((channel) => !changed.has(channel));
    this.#update({ notFitted: writeRanges(notFitted ? [...others, ...channels] : others) });
  }

  /** Adds the report, or replaces the one with its id. */
  keep(report: Report): void {
    const reports = this.reports.some(({ id }) => id === report.id)
      ? this.reports.map((each) => (each.id === report.id ? report : each))
      : [...this.reports, report];
    this.#update({ reports });
  }

  remove(report: Report): void {
    this.#update({ reports: this.reports.filter(({ id }) => id !== report.id) });
  }

  #update(changes: Partial<Diagnostics>): void {
    projects.update({ diagnostics: { ...this.#stored, ...changes } });
  }
}

export const records = new Records();
