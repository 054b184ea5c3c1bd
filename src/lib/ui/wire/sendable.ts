/** The single commands that each family offers. */
import type { WireCommand } from '$lib/chain/types.ts';
import type { Family } from '$lib/chips/parts.ts';
import type { CommandName } from '$lib/wire/decode.ts';

export interface Sendable {
  value: WireCommand['name'];
  label: CommandName;
  /** Whether the chips do anything with the word. */
  takesWord?: boolean;
  canLight?: boolean;
}

export const SENDABLE: Record<Family, Sendable[]> = {
  pwm: [
    { value: 'read-configuration', label: 'Read configuration' },
    { value: 'write-configuration', label: 'Write configuration', takesWord: true },
    { value: 'data-latch', label: 'Data latch', takesWord: true },
    { value: 'global-latch', label: 'Global latch', takesWord: true, canLight: true },
    { value: 'detect', label: 'Enable error detection' },
    { value: 'read-status', label: 'Read error status code' },
    { value: 'reset-register', label: 'Reset to 16-bit shift register' },
  ],
  'on-off': [
    { value: 'shift-and-latch', label: 'Shift in and latch', takesWord: true, canLight: true },
    { value: 'shift', label: 'Shift in', takesWord: true },
    { value: 'enter-detection', label: 'Enter detection mode' },
    { value: 'exit-detection', label: 'Resume normal mode' },
  ],
};
