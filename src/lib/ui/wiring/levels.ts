/** What must stand between the Pico's 3.3 V pins and a board that runs at another voltage. */
import { geometryOf } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import { abilitiesOf } from '../../chain/abilities.ts';

export const PICO_V = 3.3;
/** The lower of a high output under load, and a pin in reset that `PULL_OHMS` holds up. */
const PICO_HIGH_V = 3;
/** Against the 50 to 80 kΩ that pull a pad down until the firmware drives it. */
export const PULL_OHMS = 4700;
/** About as many as the Pico's regulator can feed. */
const MAX_CHIPS_ON_3V3 = 15;
const MAX_VSYS_V = 5.5;
/** The most that an RP2040's supply may be, and so that its pins should see. */
const PICO_MAX_INPUT_V = 3.6;
/** Below this across base and emitter, or gate and source, a row switch is surely off. */
const SWITCH_OFF_V = 0.4;
const HCT_SUPPLY_V = { min: 4.5, max: 5.5 };
/** With any of these above it, SDO sources less than the 1 mA that the datasheets assure. */
const DIVIDER_LOW_OHMS = 3900;
const DIVIDER_HIGH_OHMS = [470, 1000, 1500, 2200, 2700, 3300];

export interface LevelShift {
  /** What the chips need on an input to see it as high. */
  inputHighV: number;
  /** The part that raises CLK, SDI, LE and OE, where the Pico's own level is too low. */
  buffer: string | null;
  /** Brings SDO down, where it would harm the Pico. */
  divider: { highOhms: number; lowOhms: number } | null;
  /** No part that we know runs from this VDD, and nothing drawn makes it safe. */
  outOfRange: boolean;
}

function bufferFor(supplyV: number): string {
  return supplyV >= HCT_SUPPLY_V.min ? '74HCT245' : '74LV4T125';
}

export function levelShiftOf(board: Board): LevelShift {
  const { logicSupplyV, sdo } = board;
  const share = Math.max(...geometryOf(board).chips.map(({ facts }) => facts.inputHighShare));
  const inputHighV = share * logicSupplyV;
  const lowOhms = DIVIDER_LOW_OHMS;
  const highOhms = DIVIDER_HIGH_OHMS.find(
    (ohms) => (logicSupplyV * lowOhms) / (ohms + lowOhms) <= PICO_V,
  );
  const divides = sdo === 'wired' && logicSupplyV > PICO_MAX_INPUT_V;
  return {
    inputHighV,
    buffer: inputHighV > PICO_HIGH_V ? bufferFor(logicSupplyV) : null,
    divider: divides && highOhms ? { highOhms, lowOhms } : null,
    outOfRange: logicSupplyV < 3 || logicSupplyV > 6,
  };
}

export interface RowDrive {
  /** Each GPIO with the level at which it selects no row, or null where there is no such level. */
  gpios: { gpio: number; offLevel: 0 | 1 | null }[];
  /** The lines go straight to transistors, and not to logic inputs. */
  transistors: boolean;
  /** Those are on the LED supply, and a high level must turn them off. */
  highSide: boolean;
  /** Whether 3.3 V leaves those transistors on. Null while VLED is unknown. */
  staysOn: boolean | null;
  /** The part that raises the lines, where one is needed and one can do it. */
  buffer: string | null;
}

/** Null where no GPIO selects rows. */
export function rowDriveOf(board: Board): RowDrive | null {
  const { rows, ledSupplyV } = board;
  if (!rows) return null;
  const gpios = geometryOf(board).rowLines.flatMap((line, index) => {
    const offLevel = rows.off === null ? null : (Number(rows.off[index]) as 0 | 1);
    return 'gpio' in line ? [{ gpio: line.gpio, offLevel }] : [];
  });
  if (gpios.length === 0) return null;
  const oneLineEach = rows.lines.length === rows.select.length;
  const transistors = rows.drives ? rows.drives === 'transistor' : oneLineEach;
  const highSide = transistors && gpios.some(({ offLevel }) => offLevel !== 0);
  if (!highSide) {
    const buffer = transistors ? null : levelShiftOf(board).buffer;
    return { gpios, transistors, highSide, staysOn: false, buffer };
  }
  if (ledSupplyV === null) return { gpios, transistors, highSide, staysOn: null, buffer: null };
  const staysOn = ledSupplyV > PICO_V + SWITCH_OFF_V;
  const buffer = staysOn && ledSupplyV <= HCT_SUPPLY_V.max ? bufferFor(ledSupplyV) : null;
  return { gpios, transistors, highSide, staysOn, buffer };
}

export type Rail = 'VDD' | '3V3' | 'GND';

/** What keeps the board dark while the firmware does not drive the pins. */
export interface RestState {
  /** Where a resistor on GP5 goes. Null without an OE line. */
  oe: Rail | null;
  /** The row GPIOs that need a resistor, by where it goes. */
  rows: { rail: Rail; gpios: number[] }[];
  /** `3V3` feeds the chips from the Pico, and `VSYS` the Pico from the board. */
  power: '3V3' | 'VSYS' | null;
}

/**
 * The resistors sit at the Pico's pins: a buffer passes their level on, but would overpower one
 * behind it. They need the Pico's 3.3 V then, so the Pico must not lose power before the board.
 */
export function restStateOf(board: Board): RestState {
  const { logicSupplyV, invert, oe } = board;
  const high: Rail = logicSupplyV > PICO_MAX_INPUT_V ? '3V3' : 'VDD';
  const hasOe = oe === 'wired' && !abilitiesOf(board).can.pwm;
  const lines = rowDriveOf(board)?.gpios ?? [];
  const rows = (['GND', high] as const).flatMap((rail, level) => {
    const gpios = lines.filter(({ offLevel }) => offLevel === level).map(({ gpio }) => gpio);
    return gpios.length > 0 ? [{ rail, gpios }] : [];
  });
  const feedsChips = logicSupplyV === PICO_V && geometryOf(board).chips.length <= MAX_CHIPS_ON_3V3;
  const feedsPico = high === '3V3' && logicSupplyV <= MAX_VSYS_V;
  return {
    oe: hasOe ? (invert.includes('OE') ? 'GND' : high) : null,
    rows,
    power: feedsChips ? '3V3' : feedsPico ? 'VSYS' : null,
  };
}
