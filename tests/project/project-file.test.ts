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

function edited(edit) {
  const file = JSON.parse(LATEST);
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
      chain: { chips: 2, rextOhms: 34_700, overrides: { 2: { gainCode: 160 } } },
      electrical: { ledSupplyV: 4.2, package: 'SO-24' },
      studio: { picture: '65535 0*14 16', scenes: { length: 4 } },
      diagnostics: { notFitted: '15,30-31', reports: [{ id: 'a' }, { notes: 'SDO rewired.' }] },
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

describe('a file is refused with the cause', () => {
  test.each([
    ['empty', '', 'is empty'],
    ['cut short', LATEST.slice(0, 900), 'cut short'],
    ['mistyped', '{\n"format": "sinkbench-project",\n}', 'on line 3.'],
    ['of another kind', '{ "map": [0] }', 'not a Sinkbench project'],
    ['null', 'null', 'not a Sinkbench project'],
    ['in a legacy code page', Buffer.from(LATEST, 'latin1'), 'not UTF-8'],
    ['newer', edited((file) => (file.version += 1)), 'from a newer Sinkbench'],
    ['with no version', edited((file) => delete file.version), 'version is missing'],
    ['with no section', edited((file) => delete file.studio), 'studio is missing'],
    ['with a wrong type', edited((file) => (file.chain.chips = '2')), 'chain.chips:'],
    ['with too many chips', edited((file) => (file.chain.chips = 1025)), '1 to 1024 chips'],
    ['past the rating', edited((file) => (file.chain.rextOhms = 1000)), /^unsafe .*rated 60 mA/],
    [
      'with gain and no R-EXT',
      edited((file) => Object.assign(file.chain, { rextOhms: null, supplyLimitMa: null })),
      /^unsafe .*needs R-EXT/,
    ],
    [
      'with one chip past the rating',
      edited((file) => {
        file.chain.rextOhms = 20_000;
        file.chain.overrides[2].gainCode = 255;
      }),
      /^unsafe .*Chip 2/,
    ],
    [
      'with an override that is for no chip',
      edited((file) => (file.chain.overrides['02'] = {})),
      'chain.overrides.02',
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
