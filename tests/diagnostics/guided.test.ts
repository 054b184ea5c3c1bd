import { expect, test } from 'vitest';
import { guidedStep, visibleChips, type GuidedQuestion } from '../../src/lib/diagnostics/guided.ts';

function run(visible: number[], follows: (question: GuidedQuestion) => boolean) {
  for (const answers: boolean[] = []; ;) {
    const step = guidedStep(visible, answers);
    if (step.kind === 'result') return { ...step, questions: answers.length };
    answers.push(follows(step));
  }
}

test.each([
  [1, 1],
  [2, 2],
  [7, 3],
  [64, 7],
  [1024, 11],
])('any break in %i chips is found within %i questions', (chips, most) => {
  const visible = visibleChips(chips, []);
  expect(guidedStep(visible, [])).toMatchObject({ mostQuestionsLeft: most });
  for (let bad = 1; bad <= chips + 1; bad++) {
    const cut = run(visible, ({ lastChip }) => lastChip < bad);
    const lone = run(visible, ({ firstChip, lastChip }) => bad < firstChip || bad > lastChip);
    const expected = bad > chips ? null : bad;
    expect([cut.badChip, lone.badChip]).toEqual([expected, expected]);
    expect(cut.questions).toBeLessThanOrEqual(most);
  }
});

test('a chip with no LEDs is not blamed for being dark, but is named as a suspect', () => {
  const chipTwo = Array.from({ length: 16 }, (_, output) => 16 + output);
  const visible = visibleChips(4, [...chipTwo, 0]);
  expect(visible).toEqual([1, 3, 4]);
  const { badChip, causes } = run(visible, ({ lastChip }) => lastChip < 2);
  expect(badChip).toBe(3);
  expect(causes.join()).toContain('from 2');
});
