/** A report as one HTML file with no script and no outside resource, laid out for paper. */
import { faultBitMeaning } from '../advice.ts';
import type { ChannelStatus } from '../../chain/types.ts';
import { OUTPUTS } from '../../chips/parts.ts';
import { faultNote } from './export.ts';
import { conditionsOf } from './facts.ts';
import { faultsOf, PIN_NOTE, STATUS_NAMES, statusesOf } from './report.ts';
import type { Report } from './schema.ts';
import { verdictOf } from '../verdict.ts';

/** Signs rather than colours, since printers drop backgrounds and many have no colour. */
const SIGNS: Record<ChannelStatus, string> = {
  good: 'o',
  faulty: 'X',
  intermittent: '~',
  'not-fitted': '.',
  unknown: '?',
};

const STYLE = `
body { font: 11pt/1.4 system-ui, sans-serif; color: #111; background: #fff; max-width: 48rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 16pt; margin: 0 }
h2 { font-size: 12pt; margin: 1.4em 0 .4em; break-after: avoid }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; padding: .15em 1em .15em 0; border-bottom: 1px solid #ccc; overflow-wrap: normal }
.verdict { border: 2px solid; padding: .2em 1em; margin: 1em 0 }
.verdict strong { font-size: 14pt }
.notes { white-space: pre-wrap }
.map { display: grid; grid-template-columns: repeat(auto-fill, 24ch); gap: 0 1.5ch; font: 10pt/1.5 ui-monospace, monospace; white-space: pre }
.map b { color: #b00000; outline: 1px solid }
small { color: #444 }
@media print { body { margin: 0; max-width: none } }`;

/** Markup, as against text that has yet to be escaped. */
class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

type Content = Html | string | number | Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(render).join('');
  return String(content).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** Escapes all that is put in, so no caller can forget to. */
function markup(strings: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(String.raw({ raw: strings }, ...contents.map(render)));
}

function faultMap(report: Report): Html {
  const statuses = statusesOf(report);
  const chips = Array.from({ length: report.settings.chips }, (_, index) => {
    const signs = statuses.slice(index * OUTPUTS, (index + 1) * OUTPUTS).map((status, output) => {
      const plain = status === 'good' || status === 'not-fitted';
      return [output % 4 === 0 ? ' ' : '', plain ? SIGNS[status] : markup`<b>${SIGNS[status]}</b>`];
    });
    return markup`<div>${String(index + 1).padStart(4)}${signs}</div>`;
  });
  const key = Object.entries(SIGNS).map(
    ([status, sign]) => markup`<code>${sign}</code> ${STATUS_NAMES[status as ChannelStatus]}&emsp;`,
  );
  return markup`<h2>Fault map</h2>
<p><small>Each chip's number, then OUT0 to OUT15.<br>${key}</small></p>
<div class="map">${chips}</div>`;
}

function faultTable(report: Report): Content {
  const rows = faultsOf(report)
    .filter(({ wholeChip }) => !wholeChip)
    .map((fault) => {
      const { chip, output, pin, status } = fault;
      const cells = [chip, `OUT${output}`, pin, STATUS_NAMES[status], faultNote(fault)];
      return markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
    });
  if (rows.length === 0) return '';
  return markup`<h2>Faulty LEDs</h2>
<table><thead><tr><th>Chip</th><th>Output</th><th>Pin</th><th>Status</th><th>Note</th></tr></thead>
<tbody>${rows}</tbody></table>
<p><small>${PIN_NOTE}</small></p>`;
}

export function reportHtml(report: Report): string {
  const { headline, details, steps } = verdictOf(report);
  const title = `Scan of ${report.boardName || 'an unnamed board'}`;
  const time = new Date(report.time).toUTCString();
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title><style>${new Html(STYLE)}</style></head>
<body><main><h1>${title}</h1>
<p>Sinkbench, ${time}.${report.bridge.virtual ? markup` <strong>Virtual bench: no real board was tested.</strong>` : ''}</p>
<div class="verdict"><p><strong>${headline}</strong></p>${details.map((detail) => markup`<p>${detail}</p>`)}</div>
${steps.length > 0 ? markup`<h2>What to do next</h2><ol>${steps.map((step) => markup`<li>${step}</li>`)}</ol>` : ''}
${report.notes ? markup`<h2>Notes</h2><p class="notes">${report.notes}</p>` : ''}
${faultTable(report)}
${faultMap(report)}
<h2>Conditions</h2>
<table>${conditionsOf(report).map(([name, value]) => markup`<tr><th scope="row">${name}</th><td>${value}</td></tr>`)}</table>
<p><small>${faultBitMeaning(report.settings.part)}</small></p>
</main></body></html>
`.markup;
}
