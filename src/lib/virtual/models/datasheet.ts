/** What a model needs to know of its part. part-models.ts has one of these for each. */

/** Shortest times, in ns. Where two tables disagree, the stricter figure. */
export interface TimingLimits {
  clockCycle: number;
  clockWidth: number;
  leWidth: number;
  gateWidth: number;
  dataSetup: number;
  dataHold: number;
  /** From either edge of LE to the next rising CLK. */
  leSetup: number;
  /** From rising CLK to either edge of LE. */
  leHold: number;
  /** From falling LE to the next rising CLK. */
  afterLatch?: number;
}

export type Curve = (x: number) => number;

export interface Datasheet {
  /** Whose commands a PWM part takes. An on-off part has none. */
  pwm?: 'st' | 'macroblock';
  /** An on-off part's latch is transparent while LE is high, unless this says otherwise. */
  latch?: 'edge' | 'unknown';
  /** Whose keys and special mode an on-off part has. */
  keys?: 'st' | 'ti';
  /** The datasheet does not say how many clocks a test needs. */
  unknownTestClocks?: boolean;
  /** After a latch of zeros, it needs this long to light again. */
  wakeNs?: number;
  outputs: 8 | 16;
  /** At VDD = 3.3 V. */
  limitsNs: TimingLimits;
  limitsFrom4V5Ns?: Partial<TimingLimits>;
  limitsAbove60MaNs?: Partial<TimingLimits>;
  /** The longest time from CLK, or from a read command's LE, to SDO. */
  sdoDelayNs: number;
  sdoDelayFrom4V5Ns?: number;
  /** An output pin at or above this reads as shorted. */
  shortV?: number;
  /** The current that reads as open, by the set current. Without this it is half. */
  openMa?: { at3V3: Curve; at5V: Curve };
  /** The least voltage at which an output regulates, by its current. Below it, it is a resistor. */
  dropoutMv: Curve;
  /** The junction is too hot from the first temperature until it falls below the second. */
  hotC?: readonly [number, number];
  /** The current that R-EXT sets, at a gain of 1. Without this, the board states it. */
  setMa?: Curve;
  /** Its outputs are plain switches, so a resistor sets the current. */
  unregulated?: boolean;
}

/** Straight lines on log-log axes between the points, which are `x: y`. The end lines run on. */
export function curve(points: Record<number, number>): Curve {
  const xs = Object.keys(points)
    .map(Number)
    .sort((a, b) => a - b);
  return (x) => {
    let i = 1;
    while (i < xs.length - 1 && xs[i] < x) i++;
    const along = Math.log(x / xs[i - 1]) / Math.log(xs[i] / xs[i - 1]);
    return points[xs[i - 1]] * (points[xs[i]] / points[xs[i - 1]]) ** along;
  };
}

/** I = volts / R-EXT. */
export function fromVolts(volts: number): Curve {
  return (rextOhms) => (volts / rextOhms) * 1000;
}

export function resistor(ohms: number): Curve {
  return (currentMa) => ohms * currentMa;
}
