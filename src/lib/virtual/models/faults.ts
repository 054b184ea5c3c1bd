import { SinkbenchError } from '../../errors.ts';
import type { Circuit, Place } from './circuit.ts';
import type { Fault } from './types.ts';

/** An LED that differs from the rest of the board. */
interface OddLed {
  open?: boolean;
  short?: boolean;
  intermittent?: boolean;
  stuckOn?: boolean;
  forwardV?: number;
  lightShare?: number;
}

/** The numbers that a fault must have, other than a place. None may be negative but a temperature. */
const FIGURES: Partial<Record<Fault['kind'], readonly string[]>> = {
  'forward-voltage': ['forwardV'],
  dim: ['share'],
  'oe-unwired': ['level'],
  'sdo-stuck': ['level'],
  'le-dead': ['chip'],
  'broken-link': ['chip'],
  'line-limit': ['maxClockHz'],
  'sagging-supply': ['ohms'],
  heat: ['chip', 'junctionC'],
};

function checkFigures(fault: Fault): void {
  for (const name of FIGURES[fault.kind] ?? []) {
    const value: unknown = Reflect.get(fault, name);
    if (typeof value === 'number' && (value >= 0 || name === 'junctionC')) continue;
    throw new SinkbenchError(
      'input',
      `The fault "${fault.kind}" cannot have ${value} as its ${name}.`,
    );
  }
}

/** A list of faults and the board's own wiring, arranged for look-up. Chips count from 0 here. */
export class FaultTable {
  /** By channel. */
  readonly oddLeds: Map<number, OddLed> = new Map();
  /** Pairs of positions. */
  readonly bridges: [number, number][] = [];
  readonly junctionC: Float64Array;
  /** Per chip: 1 for a register with no detection. */
  readonly plain: Uint8Array;
  /** Per chip: 1 where no write changes the configuration. */
  readonly configStuck: Uint8Array;
  readonly cutInputs: number[] = [];
  /** LE reaches the chips before this one. */
  leReach: number;
  noLedConducts: boolean = false;
  /** A mask. */
  deadRows: number = 0;
  sdo: 0 | 1 | 'unwired' | 'sound';
  sdoInverted: boolean;
  /** The level of pin 21, where the bridge has no say in it. */
  gateLevel: 0 | 1 | null;
  crossed: boolean = false;
  minClockPeriodNs: number = 0;
  supplyOhms: number = 0;
  private readonly circuit: Circuit;

  constructor(circuit: Circuit, faults: readonly Fault[]) {
    const chips = circuit.chips.length;
    this.circuit = circuit;
    this.junctionC = new Float64Array(chips).fill(25);
    this.plain = new Uint8Array(chips);
    this.configStuck = new Uint8Array(chips);
    this.leReach = chips;
    this.sdo = circuit.sdoWired ? 'sound' : 'unwired';
    this.sdoInverted = circuit.sdoInverted;
    this.gateLevel = circuit.oeGrounded ? 0 : null;
    for (const fault of faults) {
      if ('chip' in fault && fault.chip !== undefined) circuit.checkChip(fault.chip);
      checkFigures(fault);
      this.add(fault);
    }
  }

  /** Whether the chip can be given a command or a key. */
  obeys(chip: number): boolean {
    return chip < this.leReach && !this.plain[chip];
  }

  private add(fault: Fault): void {
    const { circuit } = this;
    switch (fault.kind) {
      case 'open':
      case 'short':
      case 'intermittent':
        this.oddLed(fault)[fault.kind] = true;
        break;
      case 'forward-voltage':
        this.oddLed(fault).forwardV = fault.forwardV;
        break;
      case 'dim':
        this.oddLed(fault).lightShare = fault.share;
        break;
      case 'stuck-on':
        this.oddLed(fault).stuckOn = true;
        break;
      // Either way nothing pulls the pin up, so to the chip it is an open LED.
      case 'reversed':
      case 'to-ground':
        if (fault.chip === undefined) this.noLedConducts = true;
        else this.oddLed(fault as Place).open = true;
        break;
      case 'dead-output':
        for (let row = 1; row <= circuit.rows; row++) this.oddLed({ ...fault, row }).open = true;
        break;
      case 'bridged':
        this.bridges.push([
          circuit.channelOf(fault) % circuit.bits,
          circuit.channelOf(fault.to) % circuit.bits,
        ]);
        break;
      case 'dead-row':
        circuit.checkRow(fault.row);
        this.deadRows |= 1 << (fault.row - 1);
        break;
      case 'sdo-stuck':
        if (circuit.sdoWired) this.sdo = fault.level;
        break;
      case 'sdo-unwired':
        this.sdo = 'unwired';
        break;
      case 'sdo-inverted':
        this.sdoInverted = !circuit.sdoInverted;
        break;
      case 'oe-unwired':
        this.gateLevel ??= fault.level;
        break;
      case 'oe-stuck-low':
        this.gateLevel = 0;
        break;
      case 'clk-sdi-crossed':
        this.crossed = true;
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
        this.plain.fill(1, (fault.chip ?? 1) - 1, fault.chip);
        break;
      case 'config-stuck':
        this.configStuck.fill(1, (fault.chip ?? 1) - 1, fault.chip);
        break;
      case 'heat':
        this.junctionC[fault.chip - 1] = fault.junctionC;
        break;
      default: {
        const { kind } = fault satisfies never as Fault;
        throw new SinkbenchError('input', `The virtual bench has no fault called "${kind}".`);
      }
    }
  }

  private oddLed(place: Place): OddLed {
    const channel = this.circuit.channelOf(place);
    const led = this.oddLeds.get(channel) ?? {};
    this.oddLeds.set(channel, led);
    return led;
  }
}
