import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseBoard, plainBoard } from '../../src/lib/board/board.ts';
import { SinkbenchError } from '../../src/lib/errors.ts';
import { readLevelFile, writeLevelFile } from '../../src/lib/studio/level-file/level-file.ts';

const CLEAN = 'chip,output,level\n1,1,4095\n1,14,3\n2,0,2048\n2,9,512\n';
const LIT = { 1: 4095, 14: 3, 16: 2048, 25: 512 };
const TWO = plainBoard('STP1612PW05', 2);
const SEMICOLONS = CLEAN.replaceAll(',', ';');

function read(file: string | Uint8Array, options = {}) {
  const bytes = typeof file === 'string' ? Buffer.from(file) : file;
  return readLevelFile(bytes, { board: TWO, depth: 12, ...options });
}

function lit(file: string | Uint8Array, options = {}) {
  return Object.fromEntries([...read(file, options).entries()].filter(([, count]) => count > 0));
}

/** The message, and then the hints. */
function refusal(file: string | Uint8Array, options = {}) {
  try {
    read(file, options);
  } catch (error) {
    if (!(error instanceof SinkbenchError) || error.kind !== 'input') throw error;
    return [error.message, ...error.hints];
  }
  throw new Error('The file was accepted.');
}

describe('a file as people save it reads like the clean one', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'UTF-8 with a mark': `\ufeff${CLEAN}`,
      'UTF-16LE': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'UTF-16BE': Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16(),
      'UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le'),
      'a title in a legacy code page': Buffer.from(`Küche\n${CLEAN}`, 'latin1'),
      'a code fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'no last line end': CLEAN.trim(),
      tabs: CLEAN.replaceAll(',', '\t'),
      'a sep= line': `sep=:\n${CLEAN.replaceAll(',', ':')}`,
      'all quoted': CLEAN.replace(/\w+/g, '"$&"'),
      'padded cells': CLEAN.replaceAll(',', '\u00a0, '),
      'no header': CLEAN.slice(CLEAN.indexOf('\n')),
      'no header, with decimal commas': '1;1;100,0\u00a0%\n1;14;3,0\n2;0;2048\n2;9;12,5%',
      'a title with commas and a stray quote': `"Sign" 2, left, 12" wide\n\n${SEMICOLONS}`,
      'blank rows and comments': `;;\n${SEMICOLONS.replaceAll('\n', '\n;;\n\n# a note\n')}`,
      'two files joined': CLEAN + CLEAN,
      'a trailing separator': CLEAN.replaceAll('\n', ',\n'),
      'a spreadsheet':
        '\ufeffShop sign;;\n\nCHIP;Output;Level\n1;OUT1;100 %\n1;out14;3\n2;0;2 048\n2;9;12,503%',
      'other columns, in another order':
        'note,level,,output,chip\n# one,4095.0,,1,1\n"a,\nb",3,x,14,1\n,"2,048.00",,0.0,2\n,5.12E+02,,9,2',
      'a column of percentages': 'chip,output,Level (%)\n1,1,100\n1,14,0.07\n2,0,50\n2,9,12.5%',
    }),
  )('%s', (_, file) => {
    expect(read(file)).toHaveLength(32);
    expect(lit(file)).toEqual(LIT);
  });
});

describe('a bad row is refused with its line and cause', () => {
  test.each([
    ['0,0,1', 'chips count from 1'],
    ['3,0,1', 'there is no chip 3: the chain has 2 chips'],
    ['#N/A,0,1', 'the chip "#N/A" is not a number'],
    ['1,16,1', 'there is no OUT16'],
    ['1,-1,1', 'there is no OUT-1'],
    ['1,,1', 'the output is missing'],
    ['1,0', 'the level is missing'],
    ['1,0,4096', '4096 is over 4095'],
    ['1,0,-1', 'is below 0'],
    ['1,0,100.1%', 'is over 100%'],
    ['1,0,%', 'is not a number'],
    ['1,0,12abc', 'is not a number'],
    ['1,0,1 2', 'is not a number'],
    ['1,0,0.5', 'a percentage such as 50%'],
    ['1,0,1.000', 'a decimal or a thousands mark'],
    ['1,0,"2,048"', 'a decimal or a thousands mark'],
    ['1,0,7,5%', 'more cells than there are columns'],
    ['1,0,"7', 'a quotation mark is not closed'],
    ['1,0,\x1b[2J', '"?[2J"'],
    ['2,0,2047', 'chip 2 OUT0 has another level on line 4'],
  ])('%s', (row, cause) => {
    const [message, ...rows] = refusal(CLEAN + row);
    expect(message).toContain('1 bad row');
    expect(rows).toEqual([expect.stringMatching(/^Line 6: /)]);
    expect(rows[0]).toContain(cause);
  });

  test('a split number is not lost in an unnamed column', () => {
    expect(refusal('chip,output,level,\n1,0,7,5%')[1]).toContain('Line 2: it has more cells');
  });

  test('lines are counted as an editor shows them', () => {
    const file = 'Title\r\n\r\nchip,output,level,note\r\n1,16,5,"a\r\nb"\r\n\r\n2,5,5000,\r\n';
    expect(refusal(file).slice(1)).toEqual([
      expect.stringMatching(/^Line 4: .*OUT16/),
      expect.stringMatching(/^Line 7: .*5000/),
    ]);
  });

  test('twenty are listed, and the rest counted', () => {
    const [message, ...rows] = refusal(`chip,output,level\n${'9,0,1\n'.repeat(50)}`);
    expect(message).toContain('50 bad rows');
    expect(rows).toHaveLength(21);
    expect(rows[20]).toBe('And 30 more rows, from line 22.');
  });
});

test.each([
  ['', 'is empty'],
  ['chip,output,level\n', 'no rows'],
  ['chip,output,value\n1,0,1', 'Line 1 has no "level" column'],
  ['chip,output,level,Level\n1,0,1,2', 'two "level" columns'],
  ['Ausgang;Baustein;Wert\n1;2;3', 'Line 2 holds levels, but no header'],
  ['Title\n1,0,5\nchip,output,level\n1,1,5', 'Line 2 holds levels, but no header'],
  ['{ "map": [] }', 'is a WLED ledmap'],
  ['one, two', 'no columns named chip, output and level'],
  ['PK\x03\x04rest', 'workbook'],
  [`${CLEAN}\0\0\0\0`, 'damaged'],
])('the whole of %j is refused', (file, cause) => {
  expect(refusal(file)[0]).toContain(cause);
});

test('the size limits are stated', () => {
  expect(refusal(new Uint8Array(8_000_001))[0]).toContain('up to 8 MB');
  expect(refusal(CLEAN + '\n'.repeat(200_000))[0]).toContain('up to 200,000 lines');
});

describe('depth', () => {
  test.each([12, 16] as const)('every %i-bit count survives export and import', (depth) => {
    const board = plainBoard('STP1612PW05', 1024);
    for (let first = 0; first < 2 ** depth; first += 16_384) {
      const counts = new Uint16Array(16_384).map((_, index) => (first + index) % 2 ** depth);
      const back = read(writeLevelFile(counts, depth, board), { board, depth });
      expect(back.join()).toBe(counts.join());
    }
  });

  test('an export keeps its brightness at the other depth', () => {
    const at12 = writeLevelFile([4095, 1], 12, TWO);
    expect(at12).toBe('chip,output,level,depth\r\n1,0,4095,12\r\n1,1,1,12\r\n');
    expect(lit(at12, { depth: 16 })).toEqual({ 0: 65535, 1: 16 });
    expect(lit(writeLevelFile([4095, 65535], 16, TWO), { depth: 12 })).toEqual({ 0: 256, 1: 4095 });
  });

  test('a finer result keeps what a percentage says', () => {
    expect(lit('1,0,4095\n1,1,0.01%', { toDepth: 16 })).toEqual({ 0: 65535, 1: 7 });
  });

  test('a count with no depth is not guessed among rows that have one', () => {
    const file = 'chip,output,level,depth\n1,0,9,16\n1,1,50%,\n1,2,9,\n1,3,9,8';
    expect(refusal(file).slice(1)).toEqual([
      expect.stringMatching(/^Line 4: the depth is missing/),
      expect.stringMatching(/^Line 5: the depth is 12 or 16/),
    ]);
  });
});

describe('other shapes', () => {
  const gridRow = (chip) => Array.from({ length: 16 }, (_, output) => LIT[16 * chip + output] ?? 0);
  const OUTS = Array.from({ length: 16 }, (_, output) => `OUT${output}`);

  test.each(
    Object.entries({
      'a grid with a row for each chip': `chip,${OUTS}\n1,${gridRow(0)}\n2,${gridRow(1)}\n`,
      'a grid in another order': `chip,${OUTS}\n2,${gridRow(1)}\n1,${gridRow(0)}\n`,
      'a bare grid': `${gridRow(0)}\n${gridRow(1)}\n`,
      'an export that lost its header': '1,1,4095,12\n1,14,3,12\n2,0,2048,12\n2,9,512,12\n',
    }),
  )('%s', (_, file) => {
    expect(lit(file)).toEqual(LIT);
  });

  const scanned = parseBoard({
    chain: [{ part: 'STP08DP05' }, { part: 'STP16DP05' }],
    rows: { lines: ['GP7', 'GP8'], select: ['01', '10'], off: '11' },
  });

  test('a scanned, mixed chain counts through its outputs and then its rows', () => {
    const file = 'row,chip,output,level\n1,2,0,5\n2,1,7,6\n';
    expect(lit(file, { board: scanned })).toEqual({ 8: 5, 31: 6 });
    const counts = new Uint16Array(48).map((_, index) => index);
    expect(read(writeLevelFile(counts, 12, scanned), { board: scanned })).toEqual(counts);
  });

  test.each([
    ['chip,output,level\n1,0,5', 'no "row" column'],
    ['chip,output,level,row\n1,8,5,1', 'no OUT8'],
    ['chip,output,level,row\n1,0,5,3', 'no row 3'],
  ])('%j does not fit that board', (file, cause) => {
    expect(refusal(file, { board: scanned }).join()).toContain(cause);
  });
});

test('a garbled file is read within range or refused, and never crashes', () => {
  const piece = fc.constantFrom(...'01259,,;\t\n\n\r"%.-e #\0é', 'OUT', CLEAN, 'sep=');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40 }), (pieces) => {
      try {
        return read(pieces.join('')).every((count) => count <= 4095);
      } catch (error) {
        return error instanceof SinkbenchError;
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});
