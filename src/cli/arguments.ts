/** Splits the command line into a command, its file and its options. */
import { parseArgs } from 'node:util';
import { SinkbenchError } from '../lib/errors.ts';

const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  json: { type: 'boolean' },
  port: { type: 'string' },
  device: { type: 'string' },
  virtual: { type: 'boolean' },
  board: { type: 'string' },
  part: { type: 'string' },
  chips: { type: 'string' },
  fault: { type: 'string', multiple: true },
  rext: { type: 'string' },
  vled: { type: 'string' },
  vf: { type: 'string' },
  'supply-limit': { type: 'string' },
  'not-fitted': { type: 'string', multiple: true },
  gain: { type: 'string' },
  depth: { type: 'string' },
  clock: { type: 'string' },
  timeout: { type: 'string' },
  vcd: { type: 'string' },
} as const;
const COMMANDS = ['serve', 'probe', 'scan', 'show', 'boards'] as const;

export type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

export type Invocation = { options: Options } & (
  | { command: 'help' | 'version' | 'serve' | 'probe' | 'scan' }
  | { command: 'show'; file: string }
  | { command: 'boards'; preset?: string }
);

export function usageError(message: string): SinkbenchError {
  return new SinkbenchError('input', message, ['"sinkbench --help" lists what it takes.']);
}

/** `parseArgs` can refuse these itself, but in words that are meant for a programmer. */
function checkOption(name: string, written: string, value: string | undefined): void {
  if (!Object.hasOwn(OPTIONS, name)) throw usageError(`${written} is not an option.`);
  if (OPTIONS[name as keyof typeof OPTIONS].type === 'boolean') {
    if (value !== undefined) throw usageError(`${written} takes no value.`);
  } else if (!value || value.startsWith('--')) {
    throw usageError(`${written} needs a value.`);
  }
}

export function parseArguments(args: string[]): Invocation {
  const parsed = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const options = parsed.values as Options;
  const [word = 'serve', ...operands] = parsed.positionals;
  if (options.help || word === 'help') return { command: 'help', options };
  if (options.version) return { command: 'version', options };

  const command = COMMANDS.find((name) => name === word);
  const given = parsed.tokens.filter((token) => token.kind === 'option');
  for (const { name, rawName, value } of given) checkOption(name, rawName, value);
  if (!command) throw usageError(`"${word}" is not a command: use ${COMMANDS.join(', ')}.`);
  for (const { name, rawName, value } of given) {
    const mayRepeat = 'multiple' in OPTIONS[name as keyof typeof OPTIONS];
    if (!mayRepeat && given.some((other) => other.name === name && other.value !== value)) {
      throw usageError(`${rawName} is given twice.`);
    }
    if (name !== 'json' && ((name === 'port') !== (command === 'serve') || command === 'boards')) {
      const owners = name === 'port' ? 'serve' : 'probe, scan and show';
      throw usageError(`${rawName} is for ${owners}, not for ${command}.`);
    }
  }

  const extra = operands[command === 'show' || command === 'boards' ? 1 : 0];
  if (extra !== undefined) throw usageError(`${command} has no use for "${extra}".`);
  if (command === 'boards') return { command, preset: operands[0], options };
  if (command !== 'show') return { command, options };
  if (!operands[0]) throw usageError('show needs a FILE: a CSV of chip, output and level.');
  return { command, file: operands[0], options };
}
