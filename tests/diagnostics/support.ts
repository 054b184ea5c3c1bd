import { plainBoard } from '../../src/lib/board/board.ts';
import { defaultSettings } from '../../src/lib/chain/settings.ts';
import { driveOf, reportOf } from '../../src/lib/diagnostics/reports/report.ts';
import { resultOf } from '../../src/lib/diagnostics/scan/result.ts';

const LETTERS = { g: 'good', f: 'faulty', i: 'intermittent', n: 'not-fitted', u: 'unknown' };

export const DRIVE = driveOf(defaultSettings());

export const CONTEXT = {
  id: 'a',
  time: '2026-03-04T05:06:07.000Z',
  boardName: 'Panel',
  notes: '',
  bridge: { virtual: false, boardId: 'E6605838', firmwareVersion: '1.0.0', sourceHash: 'abc' },
  settings: DRIVE,
};

/** A scan from one letter for what each channel read. The last chip is filled up with good ones. */
export function scanOf(letters: string, { swept = {}, facts = {}, ...changes } = {}) {
  const chips = Math.max(1, Math.ceil(letters.length / 16));
  const statuses = [...letters.padEnd(chips * 16, 'g')].map((letter) => LETTERS[letter]);
  const sweep = { always: [], 'high-current': [], 'low-current': [], ...swept };
  const scan = {
    board: plainBoard('STP1612PW05', chips, facts),
    readings: { statuses, swept: sweep, loadRatio: 16, warnings: [] },
    findings: [],
    problem: null,
    groups: 1,
    sweptGainCodes: Object.keys(swept).length > 0 ? [0x40, 0xab] : [],
    ...changes,
  };
  return resultOf(scan, DRIVE);
}

export const report = (scan, changes = {}) => reportOf(scan, { ...CONTEXT, ...changes });

export const STUCK = { code: 'sdo-stuck-high' as const, message: 'Stuck.', causes: ['Check SDO.'] };

/** RGB LEDs in a line, five to a chip. */
export function rgbLeds(count: number) {
  return Array.from({ length: 3 * count }, (_, at) => ({
    chip: 1 + Math.floor(at / 15),
    output: at % 15,
    x: Math.floor(at / 3),
    y: 0,
    colour: ['red', 'green', 'blue'][at % 3],
  }));
}
