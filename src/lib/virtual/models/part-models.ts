/** One row for each part that the bench can model, from its datasheet. T is a table. */
import { curve, fromVolts, resistor, type Datasheet } from './datasheet.ts';

/** For parts whose datasheet tabulates no drop-out. It is an assumption, near ST's figures. */
const LIKELY_DROPOUT = resistor(10);

// Revision 2: T6 to T8, T10, T11 and T13 to T15. The drop-out at 100 mA is the STP16CP05's.
// prettier-ignore
const STP16DP05: Datasheet = {
  outputs: 16, keys: 'st', shortV: 2.4, sdoDelayNs: 38, hotC: [170, 170],
  limitsNs: { clockCycle: 33, clockWidth: 8, leWidth: 6, gateWidth: 100, dataSetup: 10, dataHold: 5, leSetup: 10, leHold: 10 },
  setMa: curve({
    4270: 5, 2056: 10, 976: 20, 780: 25, 652: 30, 560: 35, 488: 40, 433: 45, 389: 50, 354: 55, 325: 60,
    300: 65, 278: 70, 259: 75, 241: 80, 229: 85, 215: 90, 190: 100,
  }),
  dropoutMv: curve({ 3: 19, 5: 37, 10: 77, 20: 159, 50: 406, 80: 692, 100: 880 }),
};

// Sections 7.7 to 7.10, and equation 5.
// prettier-ignore
const TLC5916: Datasheet = {
  outputs: 8, keys: 'ti', sdoDelayNs: 30, hotC: [170, 155], setMa: fromVolts(18.9), dropoutMv: LIKELY_DROPOUT,
  limitsNs: { clockCycle: 33, clockWidth: 20, leWidth: 20, gateWidth: 500, dataSetup: 3, dataHold: 2, leSetup: 15, leHold: 15 },
  limitsAbove60MaNs: { gateWidth: 700 },
};

// Sections 7.7 to 7.9, and equation 5.
// prettier-ignore
const TLC5926: Datasheet = {
  outputs: 16, keys: 'ti', sdoDelayNs: 45, hotC: [170, 155], setMa: fromVolts(18.9), dropoutMv: LIKELY_DROPOUT,
  limitsNs: { clockCycle: 33, clockWidth: 20, leWidth: 20, gateWidth: 1000, dataSetup: 7, dataHold: 5, leSetup: 18, leHold: 18 },
};

/** A part that is not known may be any of the others, so it has the strictest of their limits. */
// prettier-ignore
const GENERIC: Datasheet = {
  outputs: 16, latch: 'unknown', sdoDelayNs: 200, dropoutMv: LIKELY_DROPOUT,
  limitsNs: { clockCycle: 200, clockWidth: 100, leWidth: 100, gateWidth: 1000, dataSetup: 125, dataHold: 10, leSetup: 18, leHold: 94, afterLatch: 800 },
};

// prettier-ignore
export const PART_MODELS: Readonly<Record<string, Datasheet>> = {
  // Revision 5: T3, T7, T10 and T13, and sections 11 and 15.
  STP1612PW05: {
    outputs: 16, pwm: 'st', shortV: 2.3, sdoDelayNs: 45, hotC: [150, 140], setMa: fromVolts(1.24 * 560), dropoutMv: resistor(16.7),
    limitsNs: { clockCycle: 33, clockWidth: 20, leWidth: 20, gateWidth: 20, dataSetup: 5, dataHold: 5, leSetup: 5, leHold: 7 },
  },
  // Pages 7, 8, 17 and 21.
  MBI5030: {
    outputs: 16, pwm: 'macroblock', sdoDelayNs: 50, hotC: [150, 125], setMa: fromVolts(14.2), dropoutMv: LIKELY_DROPOUT,
    limitsNs: { clockCycle: 40, clockWidth: 20, leWidth: 5, gateWidth: 25, dataSetup: 1, dataHold: 3, leSetup: 5, leHold: 7 },
    limitsFrom4V5Ns: { clockCycle: 33, clockWidth: 15, gateWidth: 15 },
  },
  STP16DP05,
  STP16DPS05: {
    ...STP16DP05, wakeNs: 1000,
    openMa: {
      at3V3: curve({ 5: 2.097, 10: 6.79, 20: 10.46, 50: 26.92, 80: 35.03 }),
      at5V: curve({ 5: 1.98, 10: 6.09, 20: 9.67, 50: 25.54, 80: 38.9 }),
    },
  },
  // Revision 4: T6 to T8, T11, T12 and T15.
  STP16DPPS05: {
    outputs: 16, keys: 'st', shortV: 2.6, wakeNs: 1000, sdoDelayNs: 36, hotC: [170, 170], dropoutMv: resistor(18),
    limitsNs: { clockCycle: 33, clockWidth: 10, leWidth: 20, gateWidth: 100, dataSetup: 8, dataHold: 5, leSetup: 8, leHold: 8 },
    setMa: curve({ 23700: 1, 11730: 2, 6930: 3, 4090: 5, 2025: 10, 1000: 20, 667: 30, 497: 40, 331: 60 }),
  },
  // T6, T8, T10, T11 and T14.
  STP08DP05: {
    outputs: 8, keys: 'st', unknownTestClocks: true, shortV: 2.5, sdoDelayNs: 32.5, hotC: [170, 170],
    limitsNs: { clockCycle: 33, clockWidth: 20, leWidth: 20, gateWidth: 200, dataSetup: 7, dataHold: 4, leSetup: 15, leHold: 15 },
    setMa: curve({ 6740: 3, 3930: 5, 1913: 10, 963: 20, 386: 50, 241: 80, 192: 100 }),
    dropoutMv: curve({ 3: 31, 5: 49, 10: 82, 20: 157, 50: 394, 80: 640, 100: 848 }),
  },
  // T6, T8, T10 and T11.
  STP16CP05: {
    outputs: 16, sdoDelayNs: 35, hotC: [170, 170],
    limitsNs: { clockCycle: 33, clockWidth: 8, leWidth: 6, gateWidth: 100, dataSetup: 5, dataHold: 3, leSetup: 18, leHold: 18 },
    setMa: curve({ 7370: 3, 4270: 5, 2056: 10, 1006: 20, 382: 50, 251: 80, 200: 100 }),
    dropoutMv: curve({ 3: 20, 5: 37, 10: 79, 20: 160, 50: 422, 80: 700, 100: 880 }),
  },
  // T6, T8 and T9, and section 10.
  STP16CPC26: {
    outputs: 16, sdoDelayNs: 30, hotC: [170, 155],
    limitsNs: { clockCycle: 33, clockWidth: 20, leWidth: 20, gateWidth: 150, dataSetup: 5, dataHold: 10, leSetup: 5, leHold: 5 },
    setMa: curve({ 4129: 5, 2005: 10, 999: 20, 471: 40, 322: 60, 217: 90 }),
    dropoutMv: curve({ 5: 44, 20: 170, 40: 350, 60: 530, 90: 820 }),
  },
  TLC5916,
  TLC5917: { ...TLC5916, shortV: 2.7 },
  TLC5926,
  TLC5927: { ...TLC5926, shortV: 2.6 },
  // Pages 7 and 9. It gives only a typical delay to SDO, and has no thermal shutdown.
  MBI5026: {
    outputs: 16, sdoDelayNs: 20, setMa: fromVolts(18.9), dropoutMv: LIKELY_DROPOUT,
    limitsNs: { clockCycle: 40, clockWidth: 20, leWidth: 20, gateWidth: 200, dataSetup: 5, dataHold: 10, leSetup: 5, leHold: 5 },
  },
  // Pages 1 and 9, T3 and T4. OE has no shortest pulse, and acts within 300 ns.
  CAT4016: {
    outputs: 16, sdoDelayNs: 25, hotC: [160, 160], setMa: fromVolts(60), dropoutMv: resistor(10),
    limitsNs: { clockCycle: 40, clockWidth: 20, leWidth: 20, gateWidth: 300, dataSetup: 4, dataHold: 4, leSetup: 4, leHold: 4, afterLatch: 800 },
  },
  // TI's, sections 7.5 to 7.7. It has no figures for 3.3 V, so those for 2 V stand in.
  '74HC595': {
    outputs: 8, latch: 'edge', unregulated: true, sdoDelayNs: 200, dropoutMv: resistor(30),
    limitsNs: { clockCycle: 200, clockWidth: 100, leWidth: 100, gateWidth: 0, dataSetup: 125, dataHold: 0, leSetup: 0, leHold: 94 },
    limitsFrom4V5Ns: { clockCycle: 40, clockWidth: 20, leWidth: 20, dataSetup: 25, leHold: 19 },
    sdoDelayFrom4V5Ns: 40,
  },
  'generic-8': { ...GENERIC, outputs: 8 },
  'generic-16': GENERIC,
};
