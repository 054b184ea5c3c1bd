import Papa from 'papaparse';

export type CsvCell = string | number | boolean | null;

/** A spreadsheet runs a cell that starts like this as a formula, even after white space. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/**
 * RFC 4180 CSV in which text stays text in a spreadsheet: what would run as a formula gets a
 * leading apostrophe. Pass numbers as numbers, so that a negative one is left alone.
 */
export function writeCsv(rows: readonly (readonly CsvCell[])[]): string {
  const text = Papa.unparse(rows as CsvCell[][], {
    escapeFormulae: FORMULA,
    // Some locales split at these.
    quotes: (cell: unknown) => typeof cell === 'string' && /[;\t]/.test(cell),
  });
  // Excel reads a file with no byte-order mark in the local code page.
  return `${/\P{ASCII}/u.test(text) ? '\ufeff' : ''}${text}\r\n`;
}
