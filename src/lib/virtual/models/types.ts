export type ModelPart = 'STP1612PW05' | 'STP16DPS05' | 'STP16DPPS05';

/** Bits of the level mask that the bridge drives. GATE is PWCLK or OE, by the part. */
export const PIN = { CLK: 1, SDI: 2, LE: 4, GATE: 8 } as const;

/** Points that the datasheets leave open. The drivers must be right under every setting. */
export interface ModelSwitches {
  /** Whether the first bit of a read is on SDO before the first read clock or after it. */
  firstBit: 'early' | 'late';
  /** STP1612PW05: clocks per chip in 256-bit mode at 12-bit depth. */
  longRegisterAt12Bit: 256 | 192;
  /** STP1612PW05: where a configuration or status word sits in the 256-bit register. */
  longRegisterWord: 'first' | 'last' | 'ignored';
  /** On-off parts: whether the LE pulse of the entry key latches. */
  keyLatches: boolean;
  /** On-off parts: the status bit of a channel that is latched off. */
  offChannelReads: 0 | 1;
}

export interface Electrical {
  rextOhms: number;
  ledSupplyV: number;
  /** Forward voltage of each output's LED or string at 20 mA. */
  forwardV: number;
}

/** Chips count from 1, nearest the bridge. Outputs count from 0. */
export type Fault =
  | { kind: 'open' | 'short'; chip: number; output: number }
  /** Open in one detection of every three, at a seeded phase. */
  | { kind: 'intermittent'; chip: number; output: number }
  /** One LED with its own forward voltage: too little headroom, or a false short. */
  | { kind: 'forward-voltage'; chip: number; output: number; forwardV: number }
  | { kind: 'sdo-stuck'; level: 0 | 1 }
  | { kind: 'sdo-unwired' }
  /** LE reaches neither this chip nor any after it. */
  | { kind: 'le-dead'; chip: number }
  /** This chip's SDI is cut from the chip before it, and reads low. */
  | { kind: 'broken-link'; chip: number }
  /** Above this CLK rate, bits into chip 1 flip at seeded random, about one in twenty. */
  | { kind: 'line-limit'; maxClockHz: number }
  /** The LED supply drops by its load current times this resistance. */
  | { kind: 'sagging-supply'; ohms: number }
  /** This chip, or every chip, is a plain latched register such as an STP16CP05. */
  | { kind: 'no-detection'; chip?: number }
  | { kind: 'heat'; chip: number; junctionC: number };

export interface ModelOptions {
  part: ModelPart;
  chips: number;
  switches?: Partial<ModelSwitches>;
  /** The default is a healthy board: 20 mA at the power-on gain, with about 1.2 V on each output. */
  electrical?: Partial<Electrical>;
  faults?: readonly Fault[];
  /** STP1612PW05: the configuration after power-on, where it is not the datasheet's. */
  powerOnWord?: number;
  seed?: number;
}

export interface TimingViolation {
  /** The datasheet's symbol or rule, such as `tw(CLK)`. */
  rule: string;
  message: string;
  timeNs: number;
}

/** What the models make of their pins. Arrays by channel hold 16 per chip, chip 1 OUT0 first. */
export interface ModelSnapshot {
  /** The share of time that each output is switched on, over one whole PWM period or repeat. */
  duty: Float64Array;
  /** What flows through each LED while its output is on: zero for an open or shorted one. */
  ledMa: Float32Array;
  /** The period that `duty` was taken over; null while the outputs are steady. */
  periodNs: number | null;
  /** STP1612PW05: each chip's configuration register, with its thermal flag. */
  configuration: Uint16Array | null;
  inDetectionMode: boolean;
  /** The highest sum of output currents at any instant since `clearPeak()`. */
  peakMa: number;
  /** How many times the chain has moved data to its outputs. */
  latches: number;
  /** The first hundred. */
  violations: TimingViolation[];
}

/** A daisy chain as the bridge's pins see it. Time never runs backwards between calls. */
export interface ChainModel {
  /** The driven levels became this `PIN` mask. */
  drive(timeNs: number, levels: number): void;
  /** GATE is a square wave of this period from now, with no `drive` for its edges. Null ends it. */
  freeRun(timeNs: number, periodNs: number | null): void;
  /**
   * The last chip's SDO, after its propagation delay; null while nothing drives the wire.
   * `timeNs` may lie up to 50 ns before the latest `drive`, for the reader's input synchroniser.
   */
  sdo(timeNs: number): 0 | 1 | null;
  snapshot(timeNs: number): ModelSnapshot;
  setFaults(timeNs: number, faults: readonly Fault[]): void;
  setElectrical(timeNs: number, changes: Partial<Electrical>): void;
  /** Returns one chip, or all, to the power-on state. */
  brownOut(timeNs: number, chip?: number): void;
  clearPeak(): void;
  /** Called each time that data moves to the outputs, with every channel's value, for tests. */
  onLatch: ((values: Uint16Array) => void) | null;
}
