import type { FamilyWire } from './family.ts';
import type { ON_OFF_COMMANDS } from './on-off/commands.ts';
import { ON_OFF } from './on-off/family.ts';
import type { Family } from './part-facts.ts';
import type { PWM_COMMANDS } from './pwm/commands.ts';
import { PWM } from './pwm/family.ts';

export type CommandName = keyof typeof PWM_COMMANDS | keyof typeof ON_OFF_COMMANDS;

const FAMILIES: Record<Family, FamilyWire> = { pwm: PWM, 'on-off': ON_OFF };

export function familyWireOf(family: Family): FamilyWire {
  return FAMILIES[family];
}
