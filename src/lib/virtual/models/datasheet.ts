import type { ModelPart } from './types.ts';

/** Shortest times at VDD = 3.3 V, in ns. Where two tables disagree, the stricter figure. */
export interface TimingLimits {
  clockWidth: number;
  leWidth: number;
  gateWidth: number;
  dataSetup: number;
  dataHold: number;
  /** From either edge of LE to the next rising CLK. */
  leSetup: number;
  /** From rising CLK to either edge of LE. */
  leHold: number;
}

export interface Datasheet {
  gateName: 'PWCLK' | 'OE';
  limitsNs: TimingLimits;
  /** The longest time from CLK, or from a read command's LE, to SDO. */
  sdoDelayNs: number;
  /** An output pin at or above this reads as shorted. */
  shortV: number;
  /** Drop-out voltage over current: the output's resistance once it has stopped regulating. */
  dropoutOhms: number;
  /** The junction is too hot from the first temperature until it falls below the second. */
  hotC: number;
  coolC: number;
  rextFor20MaOhms: number;
  /** The current that R-EXT sets, at a gain of 1. */
  setMa(rextOhms: number): number;
}

/** 30 MHz, on all three parts. */
export const MIN_CLOCK_PERIOD_NS = 33;
/** How long a detection must be given, on all three parts. */
export const DETECTION_NS = 1000;

/** Straight lines on log-log axes between points of rising current; the end lines run on. */
function curve(ohms: number[], currentsMa: number[]): (rextOhms: number) => number {
  return (rextOhms) => {
    let i = 1;
    while (i < ohms.length - 1 && ohms[i] > rextOhms) i++;
    const along = Math.log(rextOhms / ohms[i - 1]) / Math.log(ohms[i] / ohms[i - 1]);
    return currentsMa[i - 1] * (currentsMa[i] / currentsMa[i - 1]) ** along;
  };
}

export const DATASHEETS: Record<ModelPart, Datasheet> = {
  // Revision 5: tables 3, 7, 10 and 13, and sections 11 and 15.
  STP1612PW05: {
    gateName: 'PWCLK',
    limitsNs: {
      clockWidth: 20,
      leWidth: 20,
      gateWidth: 20,
      dataSetup: 5,
      dataHold: 5,
      leSetup: 5,
      leHold: 7,
    },
    sdoDelayNs: 45,
    shortV: 2.3,
    dropoutOhms: 16.7,
    hotC: 150,
    coolC: 140,
    rextFor20MaOhms: 34_700,
    setMa: (rextOhms) => ((1.24 * 560) / rextOhms) * 1000,
  },
  // Revision 2: tables 6 to 8, 10, 11 and 13. The curve's two ends are from table 7.
  STP16DPS05: {
    gateName: 'OE',
    limitsNs: {
      clockWidth: 8,
      leWidth: 6,
      gateWidth: 100,
      dataSetup: 10,
      dataHold: 5,
      leSetup: 10,
      leHold: 10,
    },
    sdoDelayNs: 38,
    shortV: 2.4,
    dropoutOhms: 8.1,
    hotC: 170,
    coolC: 170,
    rextFor20MaOhms: 976,
    setMa: curve(
      [3900, 976, 780, 652, 560, 488, 433, 389, 354, 325, 300, 278, 259, 241, 229, 190],
      [5, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 100],
    ),
  },
  // Revision 4: tables 6 to 8, 11, 12 and 15.
  STP16DPPS05: {
    gateName: 'OE',
    limitsNs: {
      clockWidth: 10,
      leWidth: 20,
      gateWidth: 100,
      dataSetup: 8,
      dataHold: 5,
      leSetup: 8,
      leHold: 8,
    },
    sdoDelayNs: 36,
    shortV: 2.6,
    dropoutOhms: 18,
    hotC: 170,
    coolC: 170,
    rextFor20MaOhms: 1000,
    setMa: curve(
      [23_700, 11_730, 6930, 4090, 2025, 1000, 667, 497, 331],
      [1, 2, 3, 5, 10, 20, 30, 40, 60],
    ),
  },
};
