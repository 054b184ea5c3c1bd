/** The single commands that a board takes. */
import type { Board } from '$lib/board/types.ts';
import { abilitiesOf } from '$lib/chain/abilities.ts';
import type { WireCommand } from '$lib/chain/types.ts';
import type { CommandName } from '$lib/wire/decode.ts';

export interface Sendable {
  value: WireCommand['name'];
  label: CommandName;
  /** Whether the chips do anything with the word. */
  takesWord?: boolean;
  canLight?: boolean;
}

const BY_LE_CLOCKS: Sendable[] = [
  { value: 'read-configuration', label: 'Read configuration' },
  { value: 'write-configuration', label: 'Write configuration', takesWord: true },
  { value: 'data-latch', label: 'Data latch', takesWord: true },
  { value: 'global-latch', label: 'Global latch', takesWord: true, canLight: true },
  { value: 'detect', label: 'Enable error detection' },
  { value: 'read-status', label: 'Read error status code' },
  { value: 'reset-register', label: 'Reset to 16-bit shift register' },
];
const LATCHES: Sendable[] = [
  { value: 'shift-and-latch', label: 'Shift in and latch', takesWord: true, canLight: true },
  { value: 'shift', label: 'Shift in', takesWord: true },
];
const KEYS: Sendable[] = [
  { value: 'enter-detection', label: 'Enter detection mode' },
  { value: 'exit-detection', label: 'Resume normal mode' },
];

/** Any other could leave a scanned row on, and the library refuses it. */
const ON_SCANNED_BOARDS: Sendable['value'][] = [
  'read-configuration',
  'read-status',
  'detect',
  'shift',
];

export function sendableTo(board: Board): Sendable[] {
  const { can } = abilitiesOf(board);
  const known = can.pwm ? BY_LE_CLOCKS : [...LATCHES, ...(can.opens ? KEYS : [])];
  return known.filter(
    ({ value }) =>
      (can.read || !value.startsWith('read-')) &&
      (!board.rows || ON_SCANNED_BOARDS.includes(value)),
  );
}
