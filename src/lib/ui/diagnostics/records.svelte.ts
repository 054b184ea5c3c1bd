import { markNotFitted } from '$lib/board/board.ts';
import { geometryOf, type Geometry } from '$lib/board/geometry.ts';
import type { Diagnostics, Report } from '$lib/diagnostics/reports/schema.ts';
import { projects } from '$lib/ui/projects/projects.svelte.ts';

/** What Diagnostics keeps in the open project. */
class Records {
  #stored: Diagnostics = $derived(projects.current.diagnostics);
  #geometry: Geometry = $derived(geometryOf(projects.current.board));

  reports: readonly Report[] = $derived(this.#stored.reports);
  notFitted: readonly number[] = $derived(
    [...this.#geometry.fitted.keys()].filter((channel) => !this.#geometry.fitted[channel]),
  );
  notFittedSet: ReadonlySet<number> = $derived(new Set(this.notFitted));

  mark(channels: readonly number[], notFitted: boolean): void {
    projects.update({ board: markNotFitted(projects.current.board, channels, notFitted) });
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
