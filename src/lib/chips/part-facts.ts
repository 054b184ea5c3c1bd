/** What a row of the parts' table holds. A figure that no datasheet gives is null. */

/** How pictures reach the outputs. A chain holds one family. */
export type Family = 'pwm' | 'on-off';

export type Table = readonly (readonly [number, number])[];

export interface Detection {
  /** Whose sequence reads it. */
  method: 'pwm' | 'st' | 'ti';
  /** A pin from `thresholdV` up may read as shorted, and one up to `clearV` never does. */
  short: {
    thresholdV: number;
    clearV: number;
    /** The top of the threshold's range, where the datasheet gives one. */
    surelyV?: number;
  } | null;
  /** Where every output is tested with a current of its own, whatever the picture. */
  open?: { testMa: number; belowV: number };
}

/** `gate` is OE, or PWCLK on a part that has its own PWM. */
export type PinName = 'GND' | 'SDI' | 'CLK' | 'LE' | 'gate' | 'SDO' | 'R-EXT' | 'VDD' | 'CLEAR';

/** Pin numbers. One that the datasheet's text does not give is left out. */
export interface Pinout extends Partial<Record<PinName, number>> {
  /** Output 0 first. */
  outputs: readonly (number | null)[];
}

export interface Package {
  /** Junction to ambient. */
  thermalCPerW: number | null;
  /** Where it differs from the part's usual one. */
  pinout?: Pinout;
}

/** What differs between configuration registers. */
export interface ConfigurationFacts {
  powerOnWord: number;
  /** Whether bit 15 makes the shift register 256 bits long. */
  longRegister: boolean;
  /** The depth that a 1 in bit 13 selects. */
  depthWhenSet: 12 | 16;
  /** Bits 12 and 11 for each counting mode. */
  countingBits: readonly [number, number, number, number];
}

export interface PartFacts {
  family: Family;
  outputs: 8 | 16;
  /** The recommended operating range of one output. */
  currentMa: { min: number; max: number } | null;
  /** The rating of all outputs together, where it is less than their sum. */
  maxChipMa?: number;
  /** How far one chip's current may lie from the nominal one, as a share. */
  currentTolerance: number | null;
  /** I = volts × gain / R-EXT, or [mA, ohms] with the current rising. Null: the user states it. */
  rext: { volts: number } | { table: Table } | null;
  /** Whose gain code it takes. */
  gain: 'pwm' | 'ti' | null;
  configuration?: ConfigurationFacts;
  detection: Detection | null;
  maxOutputV: number | null;
  /** [mA, volts] that an output needs to hold its current, at the worse VDD. */
  dropoutV: Table | null;
  logicSupplyV: { min: number; max: number } | null;
  /** Two points of [output mA, most IDD mA], with the outputs on. */
  logicMa: Table | null;
  /** The least input that counts as high, as a share of VDD. */
  inputHighShare: number;
  timing: {
    maxClockHz: number;
    /** The shortest pulse of OE. */
    oePulseNs: number;
    /** From the fall of LE to the next clock or to light. */
    afterLatchNs: number;
  };
  pinout: Pinout | null;
  packages: Readonly<Record<string, Package>>;
}
