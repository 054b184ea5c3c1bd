import { expect, test } from 'vitest';
import { parseBoard, plainBoard } from '../../src/lib/board/board.ts';
import { guidedLevels, guidedStep, type GuidedQuestion } from '../../src/lib/diagnostics/guided.ts';

function run(board, follows: (question: GuidedQuestion) => boolean) {
  for (const answers: boolean[] = []; ;) {
    const step = guidedStep(board, answers);
    if (step.kind === 'result') return { ...step, questions: answers.length };
    answers.push(follows(step));
  }
}

test.each([
  [1, 1],
  [2, 2],
  [7, 3],
  [64, 7],
])('any break in %i chips is found within %i questions', (chips, most) => {
  const board = plainBoard('STP16DPS05', chips);
  expect(guidedStep(board, [])).toMatchObject({ mostQuestionsLeft: most });
  for (let bad = 1; bad <= chips + 1; bad++) {
    const cut = run(board, ({ lastChip }) => lastChip < bad);
    const lone = run(board, ({ firstChip, lastChip }) => bad < firstChip || bad > lastChip);
    const expected = bad > chips ? null : bad;
    expect([cut.badChip, lone.badChip]).toEqual([expected, expected]);
    expect(cut.questions).toBeLessThanOrEqual(most);
  }
});

test('a chip with no LEDs is not blamed for being dark, but is named as a suspect', () => {
  const board = plainBoard('STP16DPS05', 4, { notFitted: '1:0,2:0-15' });
  const { badChip, causes } = run(board, ({ lastChip }) => lastChip < 2);
  expect(badChip).toBe(3);
  expect(causes.join()).toContain('from 2');
});

test('a mixed, scanned board gets its own pins, and a light that runs over fitted columns', () => {
  const rows = { lines: ['GP7', 'GP8'], select: ['10', '01'], off: '00' };
  const chain = [{ part: '74HC595' }, { part: 'STP08DP05' }];
  const board = parseBoard({ chain, rows, notFitted: '1:0' });
  const { causes } = run(board, ({ lastChip }) => lastChip < 2);
  expect(causes[0]).toBe('The data line from SDO (pin 9) of chip 1 to SDI (pin 2) of chip 2.');
  expect(causes[1]).toContain('OE (pin 13)');
  const levels = guidedLevels(board, { firstChip: 1, lastChip: 2 }, 0);
  expect([...levels.keys()].filter((channel) => levels[channel])).toEqual([1, 8, 17, 24]);
});
