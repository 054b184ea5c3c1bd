import type { ModelBoard } from './board-file.ts';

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
  /** ST's detection: whether it tests data that was latched before the entry key. */
  testsEarlierLatch?: boolean;
  /** STP08DP05: the clock with OE low at which it takes its status. */
  testClocks?: 1 | 2 | 3;
  /** Generic parts: data moves while LE is high, as LE rises, or when OE next falls (ICN2037). */
  genericLatch?: 'level' | 'edge' | 'oe';
  /** PWM parts: whether a global latch under manual synchronisation restarts the counter. */
  latchRestartsCounter?: boolean;
  /** STP1612PW05: the status bit of an output that is off. */
  offPwmOutputReads?: 0 | 1;
  /** MBI5030: what automatic synchronisation waits for the end of. */
  autoSyncAfter?: 'period' | 'pulse';
  /** MBI5030: whether a detection that outlasts the datasheet's 575 ns reads as all faults. */
  strictDetectionWindow?: boolean;
}

/** Each figure that is given replaces the board's, on every chip or LED. */
export interface Electrical {
  rextOhms: number;
  ledSupplyV: number;
  /** Forward voltage of each output's LED or string at 20 mA. */
  forwardV: number;
}

/** Chips count from 1, nearest the bridge, and outputs from 0. `row` is 1 unless it is given. */
export type Fault =
  | { kind: 'open' | 'short'; chip: number; output: number; row?: number }
  /** Open in one detection of every three, at a seeded phase. */
  | { kind: 'intermittent'; chip: number; output: number; row?: number }
  /** One LED with its own forward voltage: too little headroom, or a false short. */
  | { kind: 'forward-voltage'; chip: number; output: number; row?: number; forwardV: number }
  /** Fitted backwards, or between the output and GND. With no chip, every LED is. */
  | { kind: 'reversed' | 'to-ground'; chip?: number; output?: number; row?: number }
  /** A leak leaves the LED this share of its current. The chip sees nothing wrong. */
  | { kind: 'dim'; chip: number; output: number; row?: number; share: number }
  /** Lit whenever it has its supply. The chip sees nothing wrong. */
  | { kind: 'stuck-on'; chip: number; output: number; row?: number }
  /** Two outputs are joined, so that their LEDs share what either sinks. */
  | { kind: 'bridged'; chip: number; output: number; to: { chip: number; output: number } }
  /** The output sinks nothing, in any row. */
  | { kind: 'dead-output'; chip: number; output: number }
  /** The row's switch never conducts. */
  | { kind: 'dead-row'; row: number }
  /** Pin 21 is not connected, and floats to this level. */
  | { kind: 'oe-unwired'; level: 0 | 1 }
  | { kind: 'oe-stuck-low' }
  | { kind: 'clk-sdi-crossed' }
  | { kind: 'sdo-inverted' }
  /** This chip, or every chip, keeps its power-on configuration or gain whatever is written. */
  | { kind: 'config-stuck'; chip?: number }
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

export interface SharedModelOptions {
  switches?: Partial<ModelSwitches>;
  /** The default is a healthy board: 20 mA at the power-on gain, with about 1.2 V on each output. */
  electrical?: Partial<Electrical>;
  faults?: readonly Fault[];
  /** PWM parts: the configuration after power-on, where it is not the datasheet's. */
  powerOnWord?: number;
  seed?: number;
  /** How long a row's switch still conducts once it is no longer selected. The default is 2. */
  rowTurnOffUs?: number;
  /** Resistors hold undriven row pins at the `off` pattern. Without them the pads pull low. */
  rowResistors?: boolean;
  /** The shortest window of the snapshot's `peakAverageMa`. The default is 10. */
  averageWindowMs?: number;
}

/** A static chain of one part, with everything wired. */
export interface ModelOptions extends SharedModelOptions {
  part: ModelPart;
  chips: number;
}

export interface BoardModelOptions extends SharedModelOptions {
  /** The board as it really is, which need not be the one that the driver is told of. */
  board: ModelBoard;
}

export interface TimingViolation {
  /** The datasheet's symbol or rule, such as `tw(CLK)`. */
  rule: string;
  message: string;
  timeNs: number;
}

/** What the models make of their pins. Channels count through the chain's outputs, then by row. */
export interface ModelSnapshot {
  /** The share of time that each LED is switched on, over one whole PWM period or refresh. */
  duty: Float64Array;
  /** What flows through each LED while its output is on: zero for an open or shorted one. */
  ledMa: Float32Array;
  /** The PWM or refresh period that `duty` was taken over; null while the outputs are steady. */
  periodNs: number | null;
  /** PWM parts: each chip's configuration register, with its thermal flag. */
  configuration: Uint16Array | null;
  inDetectionMode: boolean;
  /** The highest sum of output currents at any instant since `clearPeak()`. */
  peakMa: number;
  /** The highest current in any one output since `clearPeak()`, through a short too. */
  peakOutputMa: number;
  /** The supply current now, averaged over `periodNs`. */
  averageMa: number;
  /**
   * The highest average supply current since `clearPeak()`. A picture that stood counts in full,
   * and one that passed is averaged over one to three times `averageWindowMs`, whichever gives least.
   */
  peakAverageMa: number;
  /** Each chip's current gain; 1 on a part that has none. */
  gain: Float32Array;
  /** The rows that have their supply now, counted from 1. Empty on a static board. */
  rowsOn: number[];
  /** The most rows that the bridge has selected at once since `clearPeak()`, lit or not. */
  mostRowsOn: number;
  /** The most rows that gave light at once since `clearPeak()`. A ghost makes it 2. */
  mostRowsLit: number;
  /**
   * The longest that a row was lit on end since `clearPeak()`. Only another row's turn or 1 ms of
   * dark ends the count. It is infinite once a repeating program has kept one row lit throughout.
   */
  longestRowLitNs: number;
  /** How many times the chain has moved data to its outputs. */
  latches: number;
  /** The first hundred. */
  violations: TimingViolation[];
}

/** A daisy chain as the bridge's pins see it. Time never runs backwards between calls. */
export interface ChainModel {
  /** The `PIN` mask that the board's resistors and the pads give while the bridge drives nothing. */
  readonly undrivenLevels: number;
  /** The levels at the bridge's pins became this `PIN` mask. */
  drive(timeNs: number, levels: number): void;
  /** Bit n of each mask is GP(7 + n). A pin outside `drivenMask` is left to the resistors. */
  driveRows(timeNs: number, levels: number, drivenMask: number): void;
  /** GATE is a square wave of this period from now, with no `drive` for its edges. Null ends it. */
  freeRun(timeNs: number, periodNs: number | null): void;
  /**
   * The last chip's SDO, after its propagation delay; null while nothing drives the wire.
   * `timeNs` may lie up to 50 ns before the latest `drive`, for the reader's input synchroniser.
   */
  sdo(timeNs: number): 0 | 1 | null;
  /** `repeatNs` is the length of a pass, or 0 if the pins stand still. Without it, it is guessed. */
  snapshot(timeNs: number, repeatNs?: number | null): ModelSnapshot;
  /** The pins will stay as they are, or repeat with this period, for as long as the host likes. */
  stand(timeNs: number, repeatNs: number | null): void;
  setFaults(timeNs: number, faults: readonly Fault[]): void;
  setElectrical(timeNs: number, changes: Partial<Electrical>): void;
  refit(timeNs: number, board: ModelBoard, electrical: Partial<Electrical>): void;
  /** Returns one chip, or all, to the power-on state. */
  brownOut(timeNs: number, chip?: number): void;
  clearPeak(): void;
  /** Called each time that data moves to the outputs, with each output's value, for tests. */
  onLatch: ((values: Uint16Array) => void) | null;
}
