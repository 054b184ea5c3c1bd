import type { FamilyWire } from './family.ts';
import { ON_OFF } from './on-off/family.ts';
import type { Family } from './part-facts.ts';
import { PWM } from './pwm/family.ts';

const FAMILIES: Record<Family, FamilyWire> = { pwm: PWM, 'on-off': ON_OFF };

export function familyWireOf(family: Family): FamilyWire {
  return FAMILIES[family];
}
