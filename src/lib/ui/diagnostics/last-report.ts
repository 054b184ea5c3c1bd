/** The latest result, kept through a reload. A watch makes too many to save each in the project. */
import * as v from 'valibot';
import { ReportSchema } from '$lib/diagnostics/reports/schema.ts';

const KEY = 'sinkbench.last-report';
const Schema = v.object({ projectId: v.string(), report: ReportSchema });

export type LastReport = v.InferOutput<typeof Schema>;

/** This tab's own, or else the last of any tab. */
export function recallReport(): LastReport | null {
  try {
    const text = sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);
    return text === null ? null : v.parse(Schema, JSON.parse(text));
  } catch {
    return null;
  }
}

export function rememberReport(last: LastReport): void {
  const text = JSON.stringify(last);
  try {
    // If this one does not fit, an older one must not come back in its place.
    for (const storage of [sessionStorage, localStorage]) storage.removeItem(KEY);
    for (const storage of [sessionStorage, localStorage]) storage.setItem(KEY, text);
  } catch {
    // It stays on the page, where it can be kept as a report.
  }
}
