/** `npm run bench`. docs/performance.md gives each figure's method. */
import { parseArgs } from 'node:util';
import { messageOf } from '../src/lib/errors.ts';
import { HEADING, lineOf, rounded, type Figure } from './figure.ts';

type Group = () => AsyncGenerator<Figure>;

/** In the order that they run. `virtual` times a cold start, so it is first. */
const GROUPS: Record<string, () => Promise<Group>> = {
  virtual: async () => (await import('./host.ts')).virtualFigures,
  stream: async () => (await import('./emulated.ts')).streamFigures,
  scan: async () => (await import('./emulated.ts')).scanFigures,
  rows: async () => (await import('./rows.ts')).rowFigures,
  encode: async () => (await import('./host.ts')).encodeFigures,
  memory: async () => (await import('./host.ts')).memoryFigures,
  browser: async () => (await import('./browser.ts')).browserFigures,
  'camera-map': async () => (await import('./camera.ts')).mapFigures,
  'camera-check': async () => (await import('./camera.ts')).checkFigures,
  'camera-memory': async () => (await import('./camera.ts')).memoryFigures,
};
/** These run only when they are named. */
const FLAGGED = ['memory', 'browser'] as const;
const SLOW = [...FLAGGED, 'camera-map', 'camera-check', 'camera-memory'];
const NAMES = Object.keys(GROUPS);
const USAGE = `Usage: npm run bench -- [--json] [GROUP...]\nThe groups are ${NAMES.join(', ')}.`;
const FLAG = { type: 'boolean' } as const;

function readArguments(): { json: boolean; names: string[] } {
  try {
    const options = { json: FLAG, memory: FLAG, browser: FLAG };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const unknown = positionals.find((name) => !NAMES.includes(name));
    if (unknown) throw new Error(`There is no group "${unknown}".`);
    const named = [...positionals, ...FLAGGED.filter((name) => values[name])];
    const runs = (name: string): boolean =>
      named.length ? named.includes(name) : !SLOW.includes(name);
    return { json: values.json ?? false, names: NAMES.filter(runs) };
  } catch (error) {
    console.error(`${messageOf(error)}\n${USAGE}`);
    process.exit(2);
  }
}

const { json, names } = readArguments();
const figures: Figure[] = [];
if (!json) console.log(HEADING);
for (const name of names) {
  const group = await GROUPS[name]();
  for await (const figure of group()) {
    figures.push(figure);
    if (!json) console.log(lineOf(figure));
  }
}
if (json) {
  const byName = (key: 'value' | 'limit'): Record<string, number> =>
    Object.fromEntries(
      figures.flatMap((each) => (each[key] === undefined ? [] : [[each.name, rounded(each[key])]])),
    );
  console.log(JSON.stringify({ ...byName('value'), limits: byName('limit') }, null, 2));
}
