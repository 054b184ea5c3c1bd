/** What a board can do, and for what it cannot, one sentence with the way round. */
import { geometryOf, type Chip } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { familyWireOf } from '../chips/families.ts';

interface Can {
  /** Set the current by a gain code. */
  gain: boolean;
  /** Dim the whole board by `dimming`. */
  dim: boolean;
  /** Use PWCLK, depth, counting mode and the other bits of the configuration register. */
  pwm: boolean;
  /** Use `registerBits: 256`. */
  longRegister: boolean;
  /** Read anything back: the probe, the link test. */
  read: boolean;
  /** Read the thermal flags and the configuration. */
  health: boolean;
  /** Find open LEDs, on at least one chip. */
  opens: boolean;
  /** Find shorted LEDs, on at least one chip. */
  shorts: boolean;
}

export type Ability = keyof Can;

export interface Abilities {
  can: Can;
  /** Null where it can. */
  whyNot: Record<Ability, string | null>;
  /** Chip 1 first. The wiring is taken into account. */
  chips: { gain: boolean; opens: boolean; shorts: boolean }[];
}

const BY_EYE = 'check the LEDs by eye or with a camera';

/** `The A has` or `The A and B have`. */
function partsHave(chips: readonly Chip[]): string {
  const parts = [...new Set(chips.map(({ part }) => part))];
  return `The ${new Intl.ListFormat('en-GB').format(parts)} ${parts.length > 1 ? 'have' : 'has'}`;
}

function whyNoDetection({ oe, sdo }: Board, chips: readonly Chip[]): string | null {
  if (!chips.some(({ facts }) => facts.detection)) {
    return `${partsHave(chips)} no error detection: ${BY_EYE}.`;
  }
  const needs = [
    ...(oe === 'grounded' ? [['OE is tied to ground', 'lift OE and wire it to GP5']] : []),
    ...(sdo === 'unwired' ? [['SDO is not wired', 'wire the last chip’s SDO to GP6']] : []),
  ];
  if (needs.length === 0) return null;
  const missing = needs.map(([what]) => what).join(' and ');
  const remedy = needs.map(([, cure]) => cure).join(', then ');
  return `${missing}, so error detection cannot be used: ${remedy}, or ${BY_EYE}.`;
}

function find(board: Board): Abilities {
  const { chips, family } = geometryOf(board);
  const { hasOwnPwm } = familyWireOf(family);
  const have = partsHave(chips);
  const unless = (can: unknown, why: string): string | null => (can ? null : why);
  const opens = whyNoDetection(board, chips);
  const read = unless(
    board.sdo === 'wired',
    'SDO is not wired, so nothing can be read back: wire the last chip’s SDO to GP6.',
  );
  const whyNot: Abilities['whyNot'] = {
    gain:
      unless(
        chips.some(({ facts }) => facts.gain),
        `${have} no gain: the board’s resistors set the current, and dimming lowers the light.`,
      ) ??
      unless(
        board.oe === 'wired',
        'OE is tied to ground, so the gain cannot be written: lift OE and wire it to GP5, or use dimming.',
      ),
    dim: unless(!hasOwnPwm, `${have} no OE to dim by: lower the gain or the levels.`),
    pwm: unless(hasOwnPwm, `${have} no PWM: the bridge makes the grayscale, in bit planes.`),
    longRegister: unless(
      chips[0].facts.configuration?.longRegister,
      `${have} no 256-bit register: use the 16-bit one.`,
    ),
    read,
    health: unless(hasOwnPwm, `${have} no thermal flag to read: feel or measure the heat.`) ?? read,
    opens,
    shorts:
      opens ??
      unless(
        chips.some(({ facts }) => facts.detection?.short),
        `${partsHave(chips.filter(({ facts }) => facts.detection))} no detection of shorted LEDs: ${BY_EYE}.`,
      ),
  };
  const can = Object.fromEntries(Object.entries(whyNot).map(([name, why]) => [name, !why]));
  return {
    can: can as Record<Ability, boolean>,
    whyNot,
    chips: chips.map(({ facts }) => ({
      gain: can.gain && facts.gain !== null,
      opens: can.opens && facts.detection !== null,
      shorts: can.shorts && Boolean(facts.detection?.short),
    })),
  };
}

const known = new WeakMap<Board, Abilities>();

export function abilitiesOf(board: Board): Abilities {
  const abilities = known.get(board) ?? find(board);
  known.set(board, abilities);
  return abilities;
}
