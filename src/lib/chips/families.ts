/** All that differs between the families on the wire, behind one interface. */
import type { Family } from './part-table.ts';

export interface FamilyWire {
  /** The chips make their own grayscale from PWCLK. Otherwise the bridge does, in bit planes. */
  hasOwnPwm: boolean;
}

const FAMILIES: Record<Family, FamilyWire> = {
  pwm: { hasOwnPwm: true },
  'on-off': { hasOwnPwm: false },
};

export function familyWireOf(family: Family): FamilyWire {
  return FAMILIES[family];
}
