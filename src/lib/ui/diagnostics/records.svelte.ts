import { markNotFitted } from '$lib/board/board.ts';
import { geometryOf, type Geometry } from '$lib/board/geometry.ts';
import type { Diagnostics, Report } from '$lib/diagnostics/reports/schema.ts';
import { projects } from '$lib/ui/projects/projects.svelte.ts';

/** What Diagnostics keeps in the open project. */
class Records {
  #stored: Diagnostics = $derived(projects.current.diagnostics);
  #geometry: Geometry = $derived(geometryOf(projects.current.board));

  reports: readonly Report[] = $derived(this.#stored.reports);
  /** Marked as not fitted. An output that the layout does not use needs no mark. */
  marked: readonly number[] = $derived.by(() => {
    const [geometry, { leds }] = [this.#geometry, projects.current.board];
    return [...geometry.fitted.keys()].filter(
      (at) => !geometry.fitted[at] && !geometry.selectsRows(at) && (!leds || geometry.ledOf(at)),
    );
  });

  mark(channels: readonly number[], notFitted: boolean): void {
    projects.update({ board: markNotFitted(projects.current.board, channels, notFitted) });
  }

  /** With the name and notes that it has been given. A new one is most often of the same board. */
  asKept(report: Report): Report {
    const boardName = this.reports.at(-1)?.boardName ?? '';
    return this.reports.find(({ id }) => id === report.id) ?? { ...report, boardName };
  }

  /** An untouched project is not stored, and would come back from a reload as another. */
  storeProject(): void {
    const { id } = projects.current;
    if (!projects.list.some((entry) => entry.id === id && entry.savedMs !== null)) this.#update({});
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
