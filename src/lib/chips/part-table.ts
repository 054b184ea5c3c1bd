/** The datasheets' facts, one row to a part. T and § cite a table and a section of its datasheet. */
import type { Package, PartFacts, Pinout, Table } from './part-facts.ts';

export type { Detection, Family, PartFacts, Table } from './part-facts.ts';

function pinsFrom(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}

// prettier-ignore
const PINS_24: Pinout = { GND: 1, SDI: 2, CLK: 3, LE: 4, outputs: pinsFrom(5, 16), gate: 21, SDO: 22, 'R-EXT': 23, VDD: 24 };
// prettier-ignore
const PINS_16: Pinout = { GND: 1, SDI: 2, CLK: 3, LE: 4, outputs: pinsFrom(5, 8), gate: 13, SDO: 14, 'R-EXT': 15, VDD: 16 };

/** From each package's °C/W. */
function packages(thermal: Record<string, number | null>): Record<string, Package> {
  return Object.fromEntries(
    Object.entries(thermal).map(([name, thermalCPerW]) => [name, { thermalCPerW }]),
  );
}

const ST_PACKAGES = packages({ 'SO-24': 42.7, TSSOP24: 55, 'TSSOP24-EP': 37.5 });
const VDD_3_TO_5V5 = { min: 3, max: 5.5 };

/** What ST's 16-output on-off parts share. */
// prettier-ignore
const ST_16 = {
  family: 'on-off', outputs: 16, currentMa: { min: 5, max: 100 }, currentTolerance: 0.05, gain: null,
  maxOutputV: 20, logicSupplyV: VDD_3_TO_5V5, inputHighShare: 0.7,
  timing: { maxClockHz: 30e6, oePulseNs: 100, afterLatchNs: 0 },
  pinout: PINS_24, packages: { ...ST_PACKAGES, ...packages({ 'QSOP-24': 55 }) },
} as const;

/** T10 from 20 to 85 mA, T14 and T15 below that, and T7 above. */
// prettier-ignore
const STP16DPS05_REXT: Table = [
  [5, 4270], [10, 2056], [20, 976], [25, 780], [30, 652], [35, 560], [40, 488], [45, 433], [50, 389],
  [55, 354], [60, 325], [65, 300], [70, 278], [75, 259], [80, 241], [85, 229], [100, 190],
];

/** T2, T5 to T8, T11 and T13 of both datasheets. T11 ends at 80 mA, and T7 assures 100 mA at 1.3 V. */
// prettier-ignore
const STP16DPS05: PartFacts = {
  ...ST_16, rext: { table: STP16DPS05_REXT }, logicMa: [[20, 7], [80, 14.5]],
  detection: { method: 'st', short: { thresholdV: 2.4, clearV: 2.2 } },
  dropoutV: [[3, 0.02266], [5, 0.04033], [10, 0.08], [20, 0.15867], [50, 0.406], [80, 0.692], [100, 1.3]],
};

/** §7.3 to §7.9 of both datasheets. They give no drop-out, but assure the current at these voltages. */
// prettier-ignore
const TI = {
  family: 'on-off', currentTolerance: 0.06, rext: { volts: 18.9 }, gain: 'ti',
  dropoutV: [[3, 0.6], [26, 0.6], [52, 0.8], [120, 1]], logicSupplyV: VDD_3_TO_5V5, inputHighShare: 0.7,
} as const;
// prettier-ignore
const TLC5916: PartFacts = {
  ...TI, outputs: 8, currentMa: { min: 3, max: 120 }, detection: { method: 'ti', short: null },
  maxOutputV: 20, logicMa: [[26, 14], [104, 24]], timing: { maxClockHz: 25e6, oePulseNs: 700, afterLatchNs: 0 },
  pinout: PINS_16, packages: packages({ 'SO-16': 87.4, 'DIP-16': 51.8, TSSOP16: 114.8 }),
};
// prettier-ignore
const TLC5926: PartFacts = {
  ...TI, outputs: 16, currentMa: { min: 5, max: 120 }, detection: { method: 'ti', short: null },
  maxOutputV: 17, logicMa: [[26, 17], [104, 25]], timing: { maxClockHz: 25e6, oePulseNs: 1000, afterLatchNs: 0 },
  pinout: PINS_24, packages: packages({ 'SO-24': 45.5, 'QSOP-24': 61, 'TSSOP24-EP': 42.7 }),
};

/** No figures but timing that every on-off part of this table accepts. */
// prettier-ignore
const GENERIC = {
  family: 'on-off', currentMa: null, currentTolerance: null, rext: null, gain: null, detection: null,
  maxOutputV: null, dropoutV: null, logicSupplyV: null, logicMa: null, inputHighShare: 0.8,
  timing: { maxClockHz: 2e6, oePulseNs: 1000, afterLatchNs: 800 }, pinout: null, packages: {},
} as const;

// prettier-ignore
const ROWS = {
  // Revision 5: T2 to T12 and §11. It has only curves of drop-out; T3 assures the current at these
  // voltages. T4's pin numbers are not the QFN's, which only a drawing gives.
  STP1612PW05: {
    family: 'pwm', outputs: 16, currentMa: { min: 3, max: 60 }, currentTolerance: 0.06,
    rext: { volts: 1.24 * 560 }, gain: 'pwm',
    configuration: { powerOnWord: 0x1eac, longRegister: true, depthWhenSet: 16, countingBits: [0, 1, 2, 3] },
    detection: { method: 'pwm', short: { thresholdV: 2.3, clearV: 2.3 } },
    maxOutputV: 20, dropoutV: [[3, 0.3], [15, 0.3], [15.001, 1], [60, 1]],
    logicSupplyV: VDD_3_TO_5V5, logicMa: [[3, 11.5], [60, 15]], inputHighShare: 0.7,
    timing: { maxClockHz: 25e6, oePulseNs: 0, afterLatchNs: 0 },
    pinout: PINS_24, packages: { ...ST_PACKAGES, 'QFN-24': { thermalCPerW: 55, pinout: { outputs: [] } } },
  },
  STP16DPS05,
  // T2, T5 to T8, T11, T12 and T15.
  STP16DPPS05: {
    ...ST_16, currentMa: { min: 3, max: 40 }, currentTolerance: 0.02, logicMa: [[20, 7.5], [40, 9.5]],
    rext: { table: [[1, 23700], [2, 11730], [3, 6930], [5, 4090], [10, 2025], [20, 1000], [30, 667], [40, 497], [60, 331]] },
    detection: { method: 'st', short: { thresholdV: 2.6, clearV: 2.3 } },
    dropoutV: [[3, 0.037], [5, 0.072], [10, 0.163], [20, 0.347], [40, 0.726], [60, 1.11]],
  },
  STP16DP05: STP16DPS05,
  // T2 to T8, T10, T11 and T14.
  STP08DP05: {
    ...ST_16, outputs: 8, logicMa: [[20, 5], [80, 13.5]],
    rext: { table: [[3, 6740], [5, 3930], [10, 1913], [20, 963], [50, 386], [80, 241], [100, 192]] },
    detection: { method: 'st', short: { thresholdV: 2.5, clearV: 2.2 } },
    dropoutV: [[3, 0.031], [5, 0.049], [10, 0.089], [20, 0.157], [50, 0.394], [80, 0.64], [100, 0.848]],
    timing: { maxClockHz: 25e6, oePulseNs: 200, afterLatchNs: 0 },
    pinout: PINS_16, packages: packages({ 'SO-16': 125, 'DIP-16': 90, TSSOP16: 140, 'TSSOP16-EP': 37.5 }),
  },
  // T2, T5 to T8, T10 and T11. Its IDD is typical, as no most is given.
  STP16CP05: {
    ...ST_16, detection: null, logicMa: [[20, 4.5], [80, 11.7]],
    rext: { table: [[3, 7370], [5, 4270], [10, 2056], [20, 1006], [50, 382], [80, 251], [100, 200]] },
    dropoutV: [[3, 0.022], [5, 0.04], [10, 0.079], [20, 0.16], [50, 0.422], [80, 0.7], [100, 0.88]],
  },
  // T3 to T6, T8 and T9.
  STP16CPC26: {
    ...ST_16, currentMa: { min: 5, max: 90 }, currentTolerance: 0.06, detection: null,
    rext: { table: [[5, 4129], [10, 2005], [20, 999], [40, 471], [60, 322], [90, 217]] },
    dropoutV: [[5, 0.044], [10, 0.085], [20, 0.17], [40, 0.35], [60, 0.53], [90, 0.82]],
    logicMa: [[22, 11], [55, 15]], inputHighShare: 0.8, timing: { maxClockHz: 25e6, oePulseNs: 150, afterLatchNs: 0 },
    packages: packages({ 'SO-24': 60, TSSOP24: 85, 'TSSOP24-EP': 37.5, 'QSOP-24': 72 }),
  },
  TLC5916,
  TLC5917: { ...TLC5916, detection: { method: 'ti', short: { thresholdV: 2.7, clearV: 2.2, surelyV: 3.1 } } },
  TLC5926,
  TLC5927: { ...TLC5926, detection: { method: 'ti', short: { thresholdV: 2.6, clearV: 2.2, surelyV: 3.1 } } },
  // Pages 3 to 8, 13 and 17, at 3.3 V. Bit 11 enables a command that resets the counter, and stays 0.
  MBI5030: {
    family: 'pwm', outputs: 16, currentMa: { min: 3, max: 70 }, currentTolerance: 0.06,
    rext: { volts: 14.2 }, gain: 'pwm',
    configuration: { powerOnWord: 0x02ac, longRegister: false, depthWhenSet: 12, countingBits: [0, 0, 0, 2] },
    detection: { method: 'pwm', short: null, open: { testMa: 0.1, belowV: 0.35 } },
    maxOutputV: 17, dropoutV: [[3, 1], [70, 1]],
    logicSupplyV: VDD_3_TO_5V5, logicMa: [[20, 11], [62, 13]], inputHighShare: 0.7,
    timing: { maxClockHz: 25e6, oePulseNs: 0, afterLatchNs: 0 }, pinout: PINS_24,
    packages: {
      ...packages({ 'SO-24': 52.37, TSSOP24: 32.34 }),
      'QFN-24': { thermalCPerW: 35.85, pinout: { LE: 1, outputs: [...pinsFrom(2, 5), ...Array(5).fill(null), ...pinsFrom(13, 6)] } },
    },
  },
  // Pages 1, 2, 5 to 7 and 9. It assures the current at these voltages. The CPA has pins of its own.
  MBI5026: {
    family: 'on-off', outputs: 16, currentMa: { min: 5, max: 90 }, currentTolerance: 0.06,
    rext: { volts: 18.9 }, gain: null, detection: null, maxOutputV: 17, dropoutV: [[5, 0.6], [26, 0.6], [52, 0.8], [90, 1]],
    logicSupplyV: { min: 4.5, max: 5.5 }, logicMa: [[26, 18], [52, 20]], inputHighShare: 0.8,
    timing: { maxClockHz: 25e6, oePulseNs: 200, afterLatchNs: 0 }, pinout: PINS_24,
    packages: {
      ...packages({ 'SO-24': 49.81, 'DIP-24': 53.82, SSOP24: 72.43 }),
      'SSOP24-CPA': {
        thermalCPerW: 72.43,
        pinout: { outputs: [...pinsFrom(11, 14), 1, 2], gate: 3, SDO: 4, 'R-EXT': 5, VDD: 6, GND: 7, SDI: 8, CLK: 9, LE: 10 },
      },
    },
  },
  // T1 to T4 and pages 2 and 9. Its LED1 is output 0, and its BLANK is OE.
  CAT4016: {
    family: 'on-off', outputs: 16, currentMa: { min: 2, max: 100 }, currentTolerance: 0.1,
    rext: { volts: 60 }, gain: null, detection: null, maxOutputV: 5.5, dropoutV: [[2, 0.4], [100, 0.4]],
    logicSupplyV: VDD_3_TO_5V5, logicMa: [[20, 9], [80, 10]], inputHighShare: 0.7,
    timing: { maxClockHz: 25e6, oePulseNs: 300, afterLatchNs: 800 }, pinout: PINS_24,
    packages: packages({ 'SO-24': null, TSSOP24: null, 'QFN-24': null }),
  },
  // TI's: §6 and §7.1 to §7.7, with the timing for 2 V, as there is none for 3.3 V. Output 0 is QA.
  '74HC595': {
    ...GENERIC, outputs: 8, currentMa: { min: 0, max: 35 }, maxChipMa: 70, maxOutputV: 6,
    logicSupplyV: { min: 2, max: 6 }, inputHighShare: 0.7, timing: { maxClockHz: 4e6, oePulseNs: 1000, afterLatchNs: 0 },
    pinout: { outputs: [15, ...pinsFrom(1, 7)], GND: 8, SDO: 9, CLEAR: 10, CLK: 11, LE: 12, gate: 13, SDI: 14, VDD: 16 },
    packages: packages({ 'SO-16': 73, 'DIP-16': 67, SSOP16: 82, TSSOP16: 108 }),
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
