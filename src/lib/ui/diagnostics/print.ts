import { reportHtml } from '$lib/diagnostics/reports/printable.ts';
import type { Report } from '$lib/diagnostics/reports/schema.ts';

let frame: HTMLIFrameElement | undefined;

/** Opens the browser's print dialog on the report alone. */
export function printReport(report: Report): void {
  // Some browsers return from print() while the preview is open, so a frame stays until the next.
  frame?.remove();
  const paper = (frame = document.createElement('iframe'));
  paper.title = 'The report to print';
  // Firefox prints nothing of a frame that is not displayed.
  paper.style.cssText = 'position: fixed; top: 0; width: 0; height: 0; visibility: hidden';
  paper.srcdoc = reportHtml(report);
  paper.onload = () => paper.contentWindow?.print();
  document.body.append(paper);
}
