/** Names what is on the wire as the chips would take it, whatever the host meant by it. */
import { geometryOf } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { abilitiesOf } from '../chain/abilities.ts';
import type { Span } from './timeline.ts';

/** The commands of chips with their own PWM, by half the number of rising CLK edges while LE is high. */
export const PWM_COMMANDS = [
  'Data latch',
  'Global latch',
  'Read configuration',
  'Enable error detection',
  'Read error status code',
  'Write configuration',
  'Reset to 16-bit shift register',
] as const;

export type CommandName =
  | (typeof PWM_COMMANDS)[number]
  | 'Undocumented LE pulse'
  | 'Key for other parts'
  | 'Shift in'
  | 'Shift out'
  | 'Shift in and latch'
  | 'Shift in while lit'
  | 'Latch'
  | 'Write gain'
  | 'Outputs on'
  | 'Enter detection mode'
  | 'Error detection'
  | 'Resume normal mode';

/** OE and LE over five clocks. */
const KEYS: Record<string, CommandName> = {
  'HLHHH LLLHL': 'Enter detection mode',
  'HLHHH LLLLL': 'Resume normal mode',
};
const KEY_CLOCKS = 5;

interface Group {
  name: CommandName;
  spans: Span[];
}

export interface Command extends Group {
  startNs: number;
  endNs: number;
  clocks: number;
  /** Rising CLK edges while LE is high. */
  leClocks: number;
}

function commandOf(name: CommandName, spans: Span[]): Command {
  const clocksOf = (some: Span[]): number => some.reduce((sum, span) => sum + span.clocks, 0);
  return {
    name,
    startNs: spans[0].startNs,
    endNs: spans[spans.length - 1].endNs,
    clocks: clocksOf(spans),
    leClocks: clocksOf(spans.filter((span) => span.le)),
    spans,
  };
}

function shiftName(span: Span): CommandName {
  return span.firstSample === null ? 'Shift in' : 'Shift out';
}

function decodePwm(spans: readonly Span[]): Command[] {
  const commands: Command[] = [];
  let burst: Span[] = [];
  const flush = (): void => {
    if (burst.length === 0) return;
    const command = commandOf(shiftName(burst[0]), burst);
    if (burst[burst.length - 1].le) {
      const known = command.leClocks > 0 ? PWM_COMMANDS[command.leClocks >> 1] : undefined;
      command.name = known ?? 'Undocumented LE pulse';
    }
    commands.push(command);
    burst = [];
  };
  for (let index = 0; index < spans.length; index++) {
    const span = spans[index];
    // What is sent before the family is known, and to put a chain out, must suit both.
    const key = keyAt(spans, index);
    if (key?.name === 'Resume normal mode') {
      flush();
      commands.push(commandOf('Key for other parts', key.spans));
      index += key.spans.length - 1;
      continue;
    }
    const last = burst.at(-1);
    // A command runs when LE falls. Until LE rises, only a change of direction ends a burst.
    if (last?.le ? !span.le : last && span.clocks > 0 && shiftName(last) !== shiftName(span))
      flush();
    if (span.le || span.clocks > 0) burst.push(span);
  }
  flush();
  return commands;
}

/** The key that starts with this span's clock, if one does. */
function keyAt(spans: readonly Span[], start: number): Group | null {
  const clocked: Span[] = [];
  let end = start;
  while (clocked.length < KEY_CLOCKS) {
    const span = spans[end++];
    if (span?.clocks === 1) clocked.push(span);
    else if (span?.clocks !== 0 || clocked.length === 0) return null;
  }
  const spell = (pin: 'oe' | 'le'): string => clocked.map((at) => (at[pin] ? 'H' : 'L')).join('');
  const name = KEYS[`${spell('oe')} ${spell('le')}`];
  return name ? { name, spans: spans.slice(start, end) } : null;
}

function onOffName(span: Span, detecting: boolean, hasGain: boolean): CommandName | null {
  if (span.le) return detecting && hasGain ? 'Write gain' : 'Latch';
  if (!span.oe) return detecting ? 'Error detection' : 'Outputs on';
  return span.clocks > 0 ? shiftName(span) : null;
}

function decodeOnOff(spans: readonly Span[], board: Board): Command[] {
  const { chips } = geometryOf(board);
  const hasKeys = chips.some(({ facts }) => facts.detection) && board.oe === 'wired';
  const hasGain = chips.some(({ facts }) => facts.gain);
  const groups: Group[] = [];
  let detecting = false;
  for (let index = 0; index < spans.length; index++) {
    const key = keyAt(spans, index);
    if (key) {
      detecting = hasKeys && key.name === 'Enter detection mode';
      groups.push(hasKeys ? key : { ...key, name: 'Key for other parts' });
      index += key.spans.length - 1;
      continue;
    }
    const span = spans[index];
    const name = onOffName(span, detecting, hasGain);
    const last = groups.at(-1);
    // A rest parts two pulses, but not the clocks of one shift.
    const joins = name === shiftName(span) || last?.spans.at(-1) === spans[index - 1];
    // With LE over a word's last clocks, the latch is part of the shift.
    const endsWord = name === 'Latch' && span.clocks > 0 && last?.name === 'Shift in';
    if (endsWord) last.name = 'Shift in and latch';
    const stillLatching = span.le && last?.name === 'Shift in and latch' && joins;
    if (last && (endsWord || stillLatching || (last.name === name && joins))) last.spans.push(span);
    else if (name) groups.push({ name, spans: [span] });
  }
  return groups.map((group) => {
    const command = commandOf(group.name, group.spans);
    const shifts = command.name === 'Outputs on' && command.clocks > 0;
    return shifts ? { ...command, name: 'Shift in while lit' } : command;
  });
}

export function decode(spans: readonly Span[], board: Board): Command[] {
  return abilitiesOf(board).can.pwm ? decodePwm(spans) : decodeOnOff(spans, board);
}

/** `15 × Data latch, Global latch`. */
export function summarise(commands: readonly Command[]): string {
  const counts = new Map<string, number>();
  for (const { name } of commands) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].map(([name, count]) => (count > 1 ? `${count} × ${name}` : name)).join(', ');
}
