import { SinkbenchError } from '../../errors.ts';
import type { Fault } from './types.ts';

/** An LED that differs from the rest of the board. */
interface OddLed {
  open: boolean;
  short: boolean;
  intermittent: boolean;
  forwardV: number | null;
}

export function checkChip(chip: number, chips: number): void {
  if (!Number.isInteger(chip) || chip < 1 || chip > chips) {
    throw new SinkbenchError(
      'input',
      `There is no chip ${chip}: the chain has chips 1 to ${chips}.`,
    );
  }
}

/** A list of faults, arranged for look-up. Chips count from 0 here, and a channel is 16 × chip + output. */
export class FaultTable {
  readonly oddLeds: Map<number, OddLed> = new Map();
  /** Per chip, the outputs that are in `oddLeds`. */
  readonly oddOutputs: Uint16Array;
  readonly junctionC: Float64Array;
  /** Per chip: 1 for a register with no detection. */
  readonly plain: Uint8Array;
  readonly cutInputs: number[] = [];
  /** LE reaches the chips before this one. */
  leReach: number;
  sdo: 0 | 1 | 'unwired' | 'sound' = 'sound';
  minClockPeriodNs: number = 0;
  supplyOhms: number = 0;

  constructor(chips: number, faults: readonly Fault[]) {
    this.oddOutputs = new Uint16Array(chips);
    this.junctionC = new Float64Array(chips).fill(25);
    this.plain = new Uint8Array(chips);
    this.leReach = chips;
    for (const fault of faults) {
      if ('chip' in fault && fault.chip !== undefined) checkChip(fault.chip, chips);
      this.add(fault);
    }
  }

  /** Whether the chip can be given a command or a key. */
  obeys(chip: number): boolean {
    return chip < this.leReach && !this.plain[chip];
  }

  private add(fault: Fault): void {
    switch (fault.kind) {
      case 'open':
      case 'short':
      case 'intermittent':
        this.oddLed(fault)[fault.kind] = true;
        break;
      case 'forward-voltage':
        this.oddLed(fault).forwardV = fault.forwardV;
        break;
      case 'sdo-stuck':
        this.sdo = fault.level;
        break;
      case 'sdo-unwired':
        this.sdo = 'unwired';
        break;
      case 'le-dead':
        this.leReach = Math.min(this.leReach, fault.chip - 1);
        break;
      case 'broken-link':
        this.cutInputs.push(fault.chip - 1);
        break;
      case 'line-limit':
        this.minClockPeriodNs = Math.max(this.minClockPeriodNs, 1e9 / fault.maxClockHz);
        break;
      case 'sagging-supply':
        this.supplyOhms += fault.ohms;
        break;
      case 'no-detection':
        if (fault.chip === undefined) this.plain.fill(1);
        else this.plain[fault.chip - 1] = 1;
        break;
      case 'heat':
        this.junctionC[fault.chip - 1] = fault.junctionC;
    }
  }

  private oddLed({ chip, output }: { chip: number; output: number }): OddLed {
    if (!Number.isInteger(output) || output < 0 || output > 15) {
      throw new SinkbenchError(
        'input',
        `There is no output ${output}: a chip has outputs 0 to 15.`,
      );
    }
    const channel = (chip - 1) * 16 + output;
    const led = this.oddLeds.get(channel) ?? {
      open: false,
      short: false,
      intermittent: false,
      forwardV: null,
    };
    this.oddLeds.set(channel, led);
    this.oddOutputs[chip - 1] |= 1 << output;
    return led;
  }
}
