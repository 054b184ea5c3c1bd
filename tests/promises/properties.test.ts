/** Never too much current, and never a false "good". SEEDS=100-199 chooses the runs. */
import { expect, test } from 'vitest';
import { EVENTS, HABITS, wire } from './events.ts';
import { randomWireFault } from './random-board.ts';
import { Run } from './run.ts';

const EVENTS_A_RUN = 16;
const SEEDS = (
  process.env.SEEDS ?? (process.env.LONG ? '1-2000' : '4-6,8-13,44,56,344,559,732,1204,1693')
)
  .split(',')
  .flatMap((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });

async function use(run: Run) {
  const { die, board } = run;
  if (die.chance(0.2)) run.wireFault = randomWireFault(die, run.realChain);
  await run.start();
  // Until it is connected, only resistors hold a board whose latches power up lit.
  if (run.hasActiveLow || board.invert.length > 0) await run.bench.clearPeak();
  await run.checkCurrent();
  for (let count = 0; count < EVENTS_A_RUN; count++) {
    const name = die.pick(
      die.chance(0.75) ? HABITS[run.seed % HABITS.length] : Object.keys(EVENTS),
    );
    run.story.push(`\n${name}`);
    await EVENTS[name](run);
    await run.checkCurrent();
  }

  // Staying dark is no way to pass: once mended, the chain is trusted again.
  run.story.push('\nmend');
  await wire(run, null);
  // A new connection cannot tell chips that a break has configured with zeros from plain registers.
  const { configuration } = await run.bench.snapshot();
  const isZeroed = configuration?.every((word) => word === 0);
  if (isZeroed && run.story.includes('\nreconnect')) await run.bench.brownOut();
  const { problem } = await run.chain.probe();
  if (run.hasSdo && !run.isWrongLength) expect(problem).toBeNull();
  await EVENTS.show(run);
  await run.checkCurrent();
}

test.each(SEEDS)('run %i keeps both promises', async (seed) => {
  const run = new Run(seed);
  await use(run).catch((error) => {
    error.message += `\n${run.story.join(' ')}`;
    throw error;
  });
});
