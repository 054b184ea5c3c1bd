/** The datasheets' facts, one row to a part. A figure that no datasheet gives is null. */

/** How pictures reach the outputs. A chain holds one family. */
export type Family = 'pwm' | 'on-off';

export type Table = readonly (readonly [number, number])[];

export interface Detection {
  /** Whose sequence reads it. */
  method: 'pwm' | 'st' | 'ti';
  /** A pin from `thresholdV` up may read as shorted, and one up to `clearV` never does. */
  short: { thresholdV: number; clearV: number } | null;
}

export interface PartFacts {
  family: Family;
  outputs: 8 | 16;
  /** The recommended operating range of one output. */
  currentMa: { min: number; max: number } | null;
  /** I = volts × gain / R-EXT, or [mA, ohms] with the current rising. Null: the user states it. */
  rext: { volts: number } | { table: Table } | null;
  /** Whose gain code it takes. */
  gain: 'pwm' | 'ti' | null;
  /** What differs in the configuration register, for a part that has one. */
  configuration?: { powerOnWord: number; longRegister: boolean };
  detection: Detection | null;
  maxOutputV: number | null;
  /** The least input that counts as high, as a share of VDD. */
  inputHighShare: number;
  timing: {
    maxClockHz: number;
    /** The shortest pulse of OE. */
    oePulseNs: number;
    /** From the fall of LE to the next clock or to light. */
    afterLatchNs: number;
  };
}

// prettier-ignore
const STP16DPS05_REXT: Table = [
  [5, 4270], [10, 2056], [20, 976], [25, 780], [30, 652], [35, 560], [40, 488], [45, 433], [50, 389],
  [55, 354], [60, 325], [65, 300], [70, 278], [75, 259], [80, 241], [85, 229], [100, 190],
];

/** Timing that every on-off part of this table accepts. */
const GENERIC = {
  family: 'on-off',
  currentMa: null,
  rext: null,
  gain: null,
  detection: null,
  maxOutputV: null,
  inputHighShare: 0.8,
  timing: { maxClockHz: 2e6, oePulseNs: 1000, afterLatchNs: 800 },
} as const;

// prettier-ignore
const ROWS = {
  STP1612PW05: {
    family: 'pwm', outputs: 16, currentMa: { min: 3, max: 60 }, rext: { volts: 1.24 * 560 }, gain: 'pwm',
    configuration: { powerOnWord: 0x1eac, longRegister: true },
    detection: { method: 'pwm', short: { thresholdV: 2.3, clearV: 2.3 } },
    maxOutputV: 20, inputHighShare: 0.7, timing: { maxClockHz: 25e6, oePulseNs: 0, afterLatchNs: 0 },
  },
  STP16DPS05: {
    family: 'on-off', outputs: 16, currentMa: { min: 5, max: 100 }, rext: { table: STP16DPS05_REXT }, gain: null,
    detection: { method: 'st', short: { thresholdV: 2.4, clearV: 2.2 } },
    maxOutputV: 20, inputHighShare: 0.7, timing: { maxClockHz: 30e6, oePulseNs: 100, afterLatchNs: 0 },
  },
  STP16DPPS05: {
    family: 'on-off', outputs: 16, currentMa: { min: 3, max: 40 }, gain: null,
    rext: { table: [[1, 23700], [2, 11730], [3, 6930], [5, 4090], [10, 2025], [20, 1000], [30, 667], [40, 497], [60, 331]] },
    detection: { method: 'st', short: { thresholdV: 2.6, clearV: 2.3 } },
    maxOutputV: 20, inputHighShare: 0.7, timing: { maxClockHz: 30e6, oePulseNs: 100, afterLatchNs: 0 },
  },
  STP16DP05: {
    family: 'on-off', outputs: 16, currentMa: { min: 5, max: 100 }, rext: { table: STP16DPS05_REXT }, gain: null,
    detection: { method: 'st', short: { thresholdV: 2.4, clearV: 2.2 } },
    maxOutputV: 20, inputHighShare: 0.7, timing: { maxClockHz: 30e6, oePulseNs: 100, afterLatchNs: 0 },
  },
  STP08DP05: {
    family: 'on-off', outputs: 8, currentMa: { min: 5, max: 100 }, gain: null,
    rext: { table: [[3, 6740], [5, 3930], [10, 1913], [20, 963], [50, 386], [80, 241], [100, 192]] },
    detection: { method: 'st', short: { thresholdV: 2.5, clearV: 2.2 } },
    maxOutputV: 20, inputHighShare: 0.7, timing: { maxClockHz: 25e6, oePulseNs: 200, afterLatchNs: 0 },
  },
  STP16CP05: {
    family: 'on-off', outputs: 16, currentMa: { min: 5, max: 100 }, gain: null, detection: null,
    rext: { table: [[3, 7370], [5, 4270], [10, 2056], [20, 1006], [50, 382], [80, 251], [100, 200]] },
    maxOutputV: 20, inputHighShare: 0.7, timing: { maxClockHz: 30e6, oePulseNs: 100, afterLatchNs: 0 },
  },
  STP16CPC26: {
    family: 'on-off', outputs: 16, currentMa: { min: 5, max: 90 }, gain: null, detection: null,
    rext: { table: [[5, 4129], [10, 2005], [20, 999], [40, 471], [60, 322], [90, 217]] },
    maxOutputV: 20, inputHighShare: 0.8, timing: { maxClockHz: 25e6, oePulseNs: 150, afterLatchNs: 0 },
  },
  TLC5916: {
    family: 'on-off', outputs: 8, currentMa: { min: 3, max: 120 }, rext: { volts: 18.9 }, gain: 'ti',
    detection: { method: 'ti', short: null },
    maxOutputV: 20, inputHighShare: 0.7, timing: { maxClockHz: 25e6, oePulseNs: 700, afterLatchNs: 0 },
  },
  TLC5917: {
    family: 'on-off', outputs: 8, currentMa: { min: 3, max: 120 }, rext: { volts: 18.9 }, gain: 'ti',
    detection: { method: 'ti', short: { thresholdV: 2.7, clearV: 2.2 } },
    maxOutputV: 20, inputHighShare: 0.7, timing: { maxClockHz: 25e6, oePulseNs: 700, afterLatchNs: 0 },
  },
  TLC5926: {
    family: 'on-off', outputs: 16, currentMa: { min: 5, max: 120 }, rext: { volts: 18.9 }, gain: 'ti',
    detection: { method: 'ti', short: null },
    maxOutputV: 17, inputHighShare: 0.7, timing: { maxClockHz: 25e6, oePulseNs: 1000, afterLatchNs: 0 },
  },
  TLC5927: {
    family: 'on-off', outputs: 16, currentMa: { min: 5, max: 120 }, rext: { volts: 18.9 }, gain: 'ti',
    detection: { method: 'ti', short: { thresholdV: 2.6, clearV: 2.2 } },
    maxOutputV: 17, inputHighShare: 0.7, timing: { maxClockHz: 25e6, oePulseNs: 1000, afterLatchNs: 0 },
  },
  MBI5030: {
    family: 'pwm', outputs: 16, currentMa: { min: 3, max: 70 }, rext: { volts: 14.2 }, gain: 'pwm',
    configuration: { powerOnWord: 0x02ac, longRegister: false },
    detection: { method: 'pwm', short: null },
    maxOutputV: 17, inputHighShare: 0.7, timing: { maxClockHz: 25e6, oePulseNs: 0, afterLatchNs: 0 },
  },
  CAT4016: {
    family: 'on-off', outputs: 16, currentMa: { min: 2, max: 100 }, rext: { volts: 60 }, gain: null, detection: null,
    maxOutputV: 5.5, inputHighShare: 0.7, timing: { maxClockHz: 25e6, oePulseNs: 300, afterLatchNs: 800 },
  },
  '74HC595': {
    family: 'on-off', outputs: 8, currentMa: { min: 0, max: 35 }, rext: null, gain: null, detection: null,
    maxOutputV: 6, inputHighShare: 0.7, timing: { maxClockHz: 5e6, oePulseNs: 1000, afterLatchNs: 0 },
  },
  'generic-8': { ...GENERIC, outputs: 8 },
  'generic-16': { ...GENERIC, outputs: 16 },
} satisfies Record<string, PartFacts>;

export type AnyPartName = keyof typeof ROWS;
export const ALL_PARTS: Readonly<Record<AnyPartName, PartFacts>> = ROWS;
export const ALL_PART_NAMES = Object.keys(ROWS) as AnyPartName[];

/** Takes a name in any letter case, with or without an order code's suffix. */
export function findPart(text: string): AnyPartName | undefined {
  const typed = text
    .trim()
    .toUpperCase()
    .replace(/^SN(?=74)/, '');
  return ALL_PART_NAMES.find((name) => {
    const stem = name.toUpperCase();
    const suffix = name.startsWith('generic') ? /^$/ : /^(?:[A-Z][A-Z0-9-]{0,5})?$/;
    return typed.startsWith(stem) && suffix.test(typed.slice(stem.length));
  });
}
