/** A report as one HTML file with no script and no outside resource, laid out for paper. */
import { nameLed } from '../../board/names.ts';
import { faultBitMeaning } from '../advice.ts';
import { verdictOf } from '../verdict.ts';
import { drawBoard } from './drawing.ts';
import { faultNote } from './export.ts';
import { conditionsOf } from './facts.ts';
import { Html, markup, type Content } from './markup.ts';
import { boardOf, faultsOf, STATUS_NAMES, statusesOf } from './report.ts';
import type { Report } from './schema.ts';

const STYLE = `
body { font: 11pt/1.4 system-ui, sans-serif; color: #111; background: #fff; max-width: 48rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 16pt; margin: 0 }
h2 { font-size: 12pt; margin: 1.4em 0 .4em; break-after: avoid }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; padding: .15em 1em .15em 0; border-bottom: 1px solid #ccc; overflow-wrap: normal }
.verdict { border: 2px solid; padding: .2em 1em; margin: 1em 0 }
.verdict strong { font-size: 14pt }
.notes { white-space: pre-wrap }
svg, img { display: block; max-width: 100%; max-height: 20cm; break-inside: avoid }
path { stroke-linecap: round }
.frames rect { fill: none; stroke: #999; stroke-width: .04 }
.frames text { font-size: .5px }
.marks text { font-size: .8px; text-anchor: middle; dominant-baseline: central }
.marks circle { fill: #a00000 }
.marks g text { fill: #fff; font-weight: bold }
small { color: #444 }
@media print { body { margin: 0; max-width: none } }`;
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

function faultTable(report: Report): Content {
  const rows = faultsOf(report)
    .filter(({ cause }) => !cause)
    .map((fault) => {
      const name = nameLed(boardOf(report), fault.channel);
      const cells = [name, STATUS_NAMES[fault.status], faultNote(report, fault)];
      return markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
    });
  if (rows.length === 0) return '';
  return markup`<h2>Faulty LEDs</h2>
<table><thead><tr><th>LED</th><th>Status</th><th>Note</th></tr></thead>
<tbody>${rows}</tbody></table>`;
}

export function reportHtml(report: Report): string {
  const { headline, details, steps } = verdictOf(report);
  const { sight, scan } = report;
  const board = boardOf(report);
  const name = report.boardName || board.name || 'an unnamed board';
  const title = `${sight ? 'Check' : 'Scan'} of ${name}`;
  const time = new Date(report.time).toUTCString();
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${new Html(POLICY)}">
<title>${title}</title><style>${new Html(STYLE)}</style></head>
<body><main><h1>${title}</h1>
<p>Sinkbench, ${time}.${sight ? ` Seen by ${sight.by}.` : ''}${report.bridge.virtual ? markup` <strong>Virtual bench: no real board was tested.</strong>` : ''}</p>
<div class="verdict"><p><strong>${headline}</strong></p>${details.map((detail) => markup`<p>${detail}</p>`)}</div>
<h2>Fault map</h2>
${drawBoard(board, statusesOf(report))}
${faultTable(report)}
${steps.length > 0 ? markup`<h2>What to do next</h2><ol>${steps.map((step) => markup`<li>${step}</li>`)}</ol>` : ''}
${report.notes ? markup`<h2>Notes</h2><p class="notes">${report.notes}</p>` : ''}
${sight?.photo ? markup`<h2>Photograph</h2><img alt="The board, as it was checked" src="${sight.photo}">` : ''}
<h2>Conditions</h2>
<table>${conditionsOf(report).map(([name, value]) => markup`<tr><th scope="row">${name}</th><td>${value}</td></tr>`)}</table>
${scan ? markup`<p><small>${faultBitMeaning(board)}</small></p>` : ''}
</main></body></html>
`.markup;
}
