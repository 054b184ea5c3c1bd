import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  checkProjectFileSize,
  FORMAT_VERSION,
  readProjectFile,
  writeProjectFile,
} from '../../src/lib/project/project-file.ts';
import { freeName, newProject } from '../../src/lib/project/project.ts';

const fixture = (version) =>
  readFileSync(new URL(`fixtures/version-${version}.sinkbench.json`, import.meta.url), 'utf8');
const LATEST = fixture(FORMAT_VERSION);
const read = (file) => readProjectFile(Buffer.from(file), 'id');

function edited(edit, version = FORMAT_VERSION) {
  const file = JSON.parse(fixture(version));
  edit(file);
  return JSON.stringify(file);
}

function refusal(file) {
  try {
    read(file);
  } catch (error) {
    return [error.kind, error.message, ...error.hints].join(' ');
  }
  throw new Error('The file was accepted.');
}

test.each(Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1))(
  'a file of version %i opens',
  (version) => {
    expect(read(fixture(version))).toMatchObject({
      name: 'Küche ring',
      board: {
        chain: [{ part: 'STP1612PW05', count: 2 }],
        ...{ rextOhms: 34_700, supplyLimitMa: 500, ledSupplyV: 4.2, seriesOhms: 10 },
        ...{ forwardV: { min: 2.9, max: 3.2 }, package: 'SO-24', ambientC: 40 },
        notFitted: '1:15,2:14-15',
        // Five GRB pixels of chip 1. Pixel 4 is at the top right.
        leds: expect.arrayContaining([
          { chip: 1, output: 0, x: 0, y: 0, colour: 'green' },
          { chip: 1, output: 13, x: 2, y: 0, colour: 'red' },
          { chip: 1, output: 11, x: 2, y: 1, colour: 'blue' },
        ]),
      },
      settings: { depth: 16, onHostLoss: 'hold', overrides: { 2: { gainCode: 160 } } },
      studio: { picture: '65535 0*14 16', scenes: { length: 4 } },
      diagnostics: { reports: [{ id: 'a' }, { notes: 'SDO rewired.' }] },
    });
  },
);

test('the latest fixture is what the app writes, so a change of format needs a version', () => {
  expect(JSON.parse(writeProjectFile(read(LATEST)))).toEqual(JSON.parse(LATEST));
});

test('a new project survives export and import, under the id that the reader gives', () => {
  const project = newProject();
  expect(read(writeProjectFile(project))).toEqual({ ...project, id: 'id' });
  expect(read(edited((file) => (file.id = 'another'))).id).toBe('id');
});

test('a file that an editor has saved again reads the same', () => {
  expect(read(`\ufeff${LATEST.replaceAll('\n', '\r\n')}`)).toEqual(read(LATEST));
  expect(read(Buffer.from(`\ufeff${LATEST}`, 'utf16le'))).toEqual(read(LATEST));
});

test('an R-EXT that makes the settings unsafe is a fact, and is kept', () => {
  expect(read(edited((file) => (file.chain.rextOhms = 1000), 1)).board.rextOhms).toBe(1000);
});

describe('a file is refused with the cause', () => {
  test.each([
    ['empty', '', 'is empty'],
    ['cut short', LATEST.slice(0, 900), 'cut short'],
    ['mistyped', '{\n"format": "sinkbench-project"\n"a"}', 'on line 3.'],
    ['of another kind', '{ "map": [0] }', 'is a WLED ledmap'],
    ['null', 'null', 'not a Sinkbench project'],
    ['in a legacy code page', Buffer.from(LATEST, 'latin1'), 'not UTF-8'],
    ['newer', edited((file) => (file.version += 1)), 'from a newer Sinkbench'],
    ['with no version', edited((file) => delete file.version), 'version is missing'],
    ['with no section', edited((file) => delete file.studio), 'studio is missing'],
    ['with a wrong type', edited((file) => (file.settings.clockHz = '2')), 'settings.clockHz:'],
    [
      'with too many chips',
      edited((file) => (file.board.chain[0].count = 1025)),
      '16,384 channels',
    ],
    [
      'of version 1, with too many chips',
      edited((file) => (file.chain.chips = 1025), 1),
      'chain.chips:',
    ],
    [
      'with an override that is for no chip',
      edited((file) => (file.settings.overrides['02'] = {})),
      'settings.overrides.02',
    ],
    [
      'with two million cells',
      edited((file) => (file.studio.layout.map.cells = Array(2e6).fill('')), 1),
      /cells: expected a list of 0 to 65,536/,
    ],
    [
      'with too many scenes',
      edited((file) => (file.studio.scenes = Array(201).fill(file.studio.scenes[0]))),
      'studio.scenes:',
    ],
    [
      'nested without end',
      `{ "format": "sinkbench-project", "a": ${'['.repeat(1e5)}`,
      'nested more than 32 deep',
    ],
  ])('%s', (_, file, cause) => {
    expect(refusal(file)).toMatch(cause);
  });

  test('too large', () => {
    expect(() => checkProjectFileSize(100_000_001)).toThrow('up to 100 MB');
  });
});

test('a name that is taken gets the next number, within the length limit', () => {
  expect(freeName(' Shop\nsign\0', [])).toBe('Shop sign');
  expect(freeName('Sign (2)', ['Sign', 'Sign (2)'])).toBe('Sign (3)');
  expect(freeName('x'.repeat(80), ['x'.repeat(80)])).toBe(`${'x'.repeat(76)} (2)`);
  expect(() => freeName('  ', [])).toThrow('1 to 80 characters');
});
