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

const LOCALES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pl', 'pt', 'sv', 'cs', 'tr', 'ru'];
const TRUTH_OR_ERROR =
  /^(true|false|wahr|falsch|vrai|faux|verdadero|verdadeiro|falso|vero|waar|onwaar|#\S+)$/i;
/** Exponents, times and currencies. */
const IN_NUMBERS = /^(e|t|z|[ap]m?|de|r|kr|zł|kč|fr|ft|eur|usd|gbp|chf|[年月日])$/;
let monthNames: string[] | undefined;

function isPartOfDateOrNumber(word: string): boolean {
  monthNames ??= LOCALES.flatMap((locale) => {
    const { format } = new Intl.DateTimeFormat(locale, { month: 'long' });
    return Array.from({ length: 12 }, (_, month) =>
      format(new Date(2000, month, 15)).toLowerCase(),
    );
  });
  return (
    IN_NUMBERS.test(word) || (word.length > 2 && monthNames.some((name) => name.startsWith(word)))
  );
}

/**
 * For a user's own text. A spreadsheet would retype `007`, `MAR-1`, `(12)`, `$5` or `TRUE`, so these
 * get a leading apostrophe too.
 */
export function keepAsText(text: string): string {
  const words = text.toLowerCase().match(/\p{L}+/gu) ?? [];
  const isRetyped =
    TRUTH_OR_ERROR.test(text.trim()) || (/\p{Nd}/u.test(text) && words.every(isPartOfDateOrNumber));
  return isRetyped ? `'${text}` : text;
}
