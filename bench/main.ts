/** `npm run bench`. docs/performance.md gives each figure's method. */
import { parseArgs } from 'node:util';
import { messageOf } from '../src/lib/errors.ts';
import { emulatedFigures } from './emulated.ts';
import { HEADING, lineOf, rounded, type Figure } from './figure.ts';
import { encodeFigures, memoryFigures, virtualFigures } from './host.ts';

const USAGE = 'Usage: npm run bench -- [--json] [--memory] [--browser]';
const FLAG = { type: 'boolean' } as const;

function readFlags(): { json?: boolean; memory?: boolean; browser?: boolean } {
  try {
    return parseArgs({ options: { json: FLAG, memory: FLAG, browser: FLAG } }).values;
  } catch (error) {
    console.error(`${messageOf(error)}\n${USAGE}`);
    process.exit(2);
  }
}

const flags = readFlags();
const groups =
  flags.memory || flags.browser ? [] : [virtualFigures, emulatedFigures, encodeFigures];
if (flags.memory) groups.push(memoryFigures);
if (flags.browser) groups.push((await import('./browser.ts')).browserFigures);

const figures: Figure[] = [];
if (!flags.json) console.log(HEADING);
for (const group of groups) {
  for await (const figure of group()) {
    figures.push(figure);
    if (!flags.json) console.log(lineOf(figure));
  }
}
if (flags.json) {
  const byName = (key: 'value' | 'limit'): Record<string, number> =>
    Object.fromEntries(
      figures.flatMap((each) => (each[key] === undefined ? [] : [[each.name, rounded(each[key])]])),
    );
  console.log(JSON.stringify({ ...byName('value'), limits: byName('limit') }, null, 2));
}
