import { expect, test } from 'vitest';
import { keepAsText, writeCsv } from '../../src/lib/files/csv.ts';

test('cells are quoted where any locale would split them', () => {
  expect(writeCsv([['a,b', 'say "x"', 'c;d', 'e\nf', null, -1.5]])).toBe(
    '"a,b","say ""x""","c;d","e\nf",,-1.5\r\n',
  );
});

test.each(['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', ' =1', '=1\n+1'])('%j stays text', (cell) => {
  expect(writeCsv([[cell]])).toBe(`"'${cell}"\r\n`);
});

test('only a file that needs it has a byte-order mark', () => {
  expect(writeCsv([['Küche']])).toBe('\ufeffKüche\r\n');
  expect(writeCsv([['Kitchen']])).toBe('Kitchen\r\n');
});

test('names that a spreadsheet would retype are marked as text, and no others', () => {
  const retyped =
    'MAR-1|Dec 2024|(12)|TRUE|false|$5|5 €|007|1E5|3/4|12%|1 Mär|9 PM|#N/A|Sept 3'.split('|');
  expect(retyped.map(keepAsText)).toEqual(retyped.map((name) => `'${name}`));
  const plain = ['Panel 3', 'March', 'True north', 'Marquee 1', ''];
  expect(plain.map(keepAsText)).toEqual(plain);
});
