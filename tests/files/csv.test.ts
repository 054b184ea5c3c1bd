import { expect, test } from 'vitest';
import { writeCsv } from '../../src/lib/files/csv.ts';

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
