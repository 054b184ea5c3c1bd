import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import Papa from 'papaparse';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { compareReports } from '../../src/lib/diagnostics/reports/compare.ts';
import { reportCsv, reportFileName, reportJson } from '../../src/lib/diagnostics/reports/export.ts';
import { reportHtml } from '../../src/lib/diagnostics/reports/printable.ts';
import { areRanges, readRanges, writeRanges } from '../../src/lib/ranges.ts';
import {
  emptyOutputsOf,
  referenceCautions,
  referenceRefusal,
} from '../../src/lib/diagnostics/reports/reference.ts';
import { faultsOf, reportOfSight, statusesOf } from '../../src/lib/diagnostics/reports/report.ts';
import { readReport } from '../../src/lib/diagnostics/reports/read-report.ts';
import { DiagnosticsSchema } from '../../src/lib/diagnostics/reports/schema.ts';
import { verdictOf } from '../../src/lib/diagnostics/verdict.ts';
import { CONTEXT, report, rgbLeds, scanOf, STUCK } from './support.ts';

const letters = fc.string({ unit: fc.constantFrom(...'ggggggfinu'), maxLength: 20 });
const onSupply = (ledSupplyV, forwardV) => ({ facts: { ledSupplyV, forwardV } });

describe('storage', () => {
  test('ranges are short, and read back as written', () => {
    expect(writeRanges([7, 1, 3, 2, 2, 10, 9])).toBe('1-3,7,9-10');
    expect(readRanges('1-3,7,9-10')).toEqual([1, 2, 3, 7, 9, 10]);
    expect(readRanges('')).toEqual([]);
  });

  test.each(['0-16384', '5-3', '1,1', '0-9,4', 'a', '1,', '-1', '1.5'])('"%s" is refused', (text) =>
    expect(areRanges(text, 0, 16383)).toBe(false),
  );

  test('every status survives JSON and the schema', () => {
    fc.assert(
      fc.property(letters, (text) => {
        const stored = JSON.stringify({ reports: [report(scanOf(text))] });
        const { reports } = v.parse(DiagnosticsSchema, JSON.parse(stored));
        expect(statusesOf(reports[0])).toEqual(scanOf(text).channels);
      }),
      { seed: 1 },
    );
  });

  test('a report of 1,024 chips with a few faults takes under 1.5 kB', () => {
    const text = 'f'.padEnd(2048, 'g').repeat(8);
    expect(JSON.stringify(report(scanOf(text))).length).toBeLessThan(1500);
  });

  test('a report with an impossible length is refused', () => {
    const huge = report(scanOf(''));
    huge.board = { ...huge.board, chain: [{ part: 'STP1612PW05', count: 1e9 }] };
    expect(v.is(DiagnosticsSchema, { reports: [huge] })).toBe(false);
  });
});

describe('the verdict', () => {
  test('is good only when there are LEDs and all are good', () => {
    fc.assert(
      fc.property(letters, (text) => {
        const { level } = verdictOf(report(scanOf(text)));
        expect(level === 'good').toBe(!/[fiu]/.test(text));
      }),
      { seed: 2, numRuns: 300 },
    );
    expect(verdictOf(report(scanOf('n'.repeat(16))))).toMatchObject({
      level: 'unknown',
      headline: 'Nothing was tested',
    });
  });

  test('is not good when the scan itself has doubts, whatever its channels claim', () => {
    const clean = report(scanOf(''));
    for (const verdict of ['unknown', 'faults']) {
      expect(verdictOf({ ...clean, scan: { ...clean.scan, verdict } }).level).toBe('unknown');
    }
    const stuck = report(scanOf('', { problem: STUCK }));
    expect(verdictOf(stuck)).toMatchObject({ level: 'unknown', steps: ['Check SDO.'] });
    expect(statusesOf(stuck)).not.toContain('good');
  });

  test('warns of a hot chip whose LEDs pass', () => {
    const hot = { code: 'hot' as const, chips: [1], message: 'Chip 1 is hot.', causes: [] };
    expect(verdictOf(report(scanOf('', { findings: [hot] })))).toMatchObject({
      level: 'warning',
      details: expect.arrayContaining(['Chip 1 is hot.']),
    });
  });

  test('counts what passed, and says what was left out', () => {
    expect(verdictOf(report(scanOf('nn')))).toMatchObject({
      headline: 'All 14 fitted LEDs passed',
      details: expect.arrayContaining(['Not tested: 2 outputs marked as not fitted.']),
    });
    expect(verdictOf(report(scanOf('ffi'))).headline).toBe('2 faulty and 1 intermittent LED');
  });

  test('is not good where the supply is too low for a short to show', () => {
    // The STP1612PW05 takes 2.3 V on a pin for a short.
    expect(verdictOf(report(scanOf('', onSupply(2.2, 1.8)))).level).toBe('warning');
    expect(verdictOf(report(scanOf('', onSupply(2.6, 1.8)))).level).toBe('good');
  });

  test('calls a supply that sags a fault', () => {
    const sag = { code: 'supply-sag' as const, chips: [1], message: 'It sags.', causes: [] };
    expect(verdictOf(report(scanOf('', { findings: [sag] }))).headline).toMatch(/supply or wiring/);
  });

  test('puts the voltage first where it explains the faults', () => {
    const swept = { 'high-current': Array.from({ length: 16 }, (_, output) => 16 + output) };
    const dead = scanOf('g'.repeat(16) + 'f'.repeat(16), { swept });
    expect(verdictOf(report(dead)).steps[0]).toMatch(/16 outputs .* too little headroom/);
  });

  test('calls a dead chip one fault, and still names a lone LED beside it', () => {
    const chipTwo = (first: string) =>
      verdictOf(report(scanOf(first.padEnd(16, 'g') + 'f'.repeat(16))));
    expect(chipTwo('')).toMatchObject({
      headline: 'Likely a supply or wiring fault',
      steps: expect.arrayContaining(['Check the LED supply to that part of the board.']),
    });
    expect(chipTwo('f').headline).toBe('Likely a supply or wiring fault, and 1 faulty LED');
  });
});

test('a reference board marks only outputs that fail every time and at every gain', () => {
  const scan = scanOf('ffif', { swept: { always: [0], 'high-current': [1] } });
  expect(emptyOutputsOf(report(scan))).toEqual([0, 3]);
  expect(faultsOf(report(scan))[1]).toMatchObject({ output: 1, when: 'high-current' });
});

test('a scan that may have failed fitted LEDs cannot be the reference', () => {
  const sag = { code: 'supply-sag' as const, chips: [1], message: 'It sags.', causes: [] };
  expect(referenceRefusal(report(scanOf('f')))).toBeNull();
  expect(referenceCautions(report(scanOf('f')))[0]).toMatch(/voltages were not given/);
  expect(referenceCautions(report(scanOf('f', onSupply(3.3, 2))))).toEqual([]);
  expect(referenceRefusal(report(scanOf('fu')))).toMatch(/could not read/);
  expect(referenceRefusal(report(scanOf('f'.repeat(16))))).toMatch(/No LED passed/);
  expect(referenceRefusal(report(scanOf('f', { findings: [sag] })))).toMatch(/It sags/);
  expect(referenceRefusal(report(scanOf('f', onSupply(5, 2))))).toMatch(/read as shorted/);
});

describe('comparing', () => {
  test('a fault is mended only when it is proven good', () => {
    expect(compareReports(report(scanOf('ffffgiu')), report(scanOf('gunfffi')))).toEqual({
      mended: [0],
      unproven: [1, 2],
      remaining: [3, 5],
      appeared: [4, 6],
      differences: [],
    });
  });

  test('a shorter chain leaves faults unproven, and the difference is stated', () => {
    const comparison = compareReports(report(scanOf(`${'g'.repeat(16)}f`)), report(scanOf('')));
    expect(comparison.unproven).toEqual([16]);
    expect(comparison.differences).toEqual([
      { name: 'Length', before: '2 chips', after: '1 chip' },
    ]);
  });
});

describe('exports', () => {
  const hostile = report(scanOf('gggggf'), {
    boardName: '=1+1</title><script>alert(1)</script>',
    notes: '@SUM(A1),"x"\n<img src=x onerror=alert(1)>',
  });

  test('CSV states the conditions, keeps text as text, and has a row for each output', () => {
    const { data } = Papa.parse<string[]>(reportCsv(hostile), { delimiter: ',' });
    expect(data).toEqual(
      expect.arrayContaining([
        ['Board', `'${hostile.boardName}`],
        ['Notes', `'${hostile.notes}`],
        ['Bench', 'Real board'],
        ['Firmware', '1.0.0 (abc)'],
        ['1', '5', '10', 'faulty', ''],
        ['1', '15', '20', 'good', ''],
      ]),
    );
    expect(data.filter(([chip]) => chip === '1')).toHaveLength(16);
  });

  test.each(['007', '1E5', '3/4', '12-03'])('CSV keeps the name %s from being a number', (name) =>
    expect(reportCsv(report(scanOf(''), { boardName: name }))).toContain(`Board,'${name}\r`),
  );

  test('JSON has no empty list of faults for a chain that was not read', () => {
    expect(JSON.parse(reportJson(report(scanOf('u')))).faults).toBeNull();
    expect(JSON.parse(reportJson(report(scanOf('')))).faults).toEqual([]);
  });

  test('JSON holds the text unchanged', () => {
    expect(JSON.parse(reportJson(hostile))).toMatchObject({
      boardName: hostile.boardName,
      notes: hostile.notes,
      verdict: 'faults',
      faults: [{ chip: 1, output: 5, pin: 10, status: 'faulty', when: null }],
      bridge: { virtual: false, firmwareVersion: '1.0.0' },
      settings: { part: 'STP1612PW05', chips: 1 },
    });
  });

  test('the printable page escapes text and draws the fault where it is', () => {
    const page = reportHtml(hostile);
    expect(page).not.toMatch(/<script|<img/);
    expect(page.match(/<g class="faulty"/g)).toHaveLength(1);
    const leds = rgbLeds(5);
    const sign = reportHtml(report(scanOf('gggggggggggf', { facts: { leds } })));
    expect(sign).toContain('<g class="faulty" transform="translate(3.5 0.5)');
    expect(sign).toContain('<td>Column 4, row 1, blue (chip 1 OUT11, pin 16)</td>');
  });

  test('a file name holds no path', () => {
    const named = report(scanOf(''), { boardName: '../Tafel Ü: 7' });
    expect(reportFileName(named)).toBe('scan-Tafel-Ü-7-2026-03-04-05-06-07');
  });
});

describe('opening an exported report', () => {
  const open = (text: string) => readReport(Buffer.from(text), 'a');

  test('gives back its board, what was seen and its photograph', () => {
    const scan = scanOf('gf', { facts: { leds: rgbLeds(5), ledSupplyV: 3.9 } });
    const photo = 'data:image/png;base64,AAAA';
    const seen = ['lit', 'dark', 'dim'];
    const made = reportOfSight(scan.board, { by: 'camera', seen, photo }, CONTEXT, scan);
    expect(open(reportJson(made))).toEqual(made);
    expect(reportHtml(made)).toContain(`src="${photo}"`);
  });

  test('takes one from the first release, with every field that it had', () => {
    const text = readFileSync(new URL('fixtures/report-1.json', import.meta.url), 'utf8');
    const kept = { ...JSON.parse(text), details: expect.any(Array), steps: expect.any(Array) };
    expect(JSON.parse(reportJson(open(text)))).toMatchObject(kept);
  });

  test.each([
    ['{"format":"sinkbench-project"}', /not a Sinkbench report/],
    ['{"format":"sinkbench-report","version":2}', /newer Sinkbench/],
    ['{"format":"sinkbench-report","version":1}', /damaged/],
  ])('refuses %s', (text, message) => expect(() => open(text)).toThrow(message));
});
