/** A board: which parts in what order, what is wired, rows, supplies, and where each LED sits. */
import type { AnyPartName } from '../chips/part-table.ts';

export const BOARD_FORMAT = 'sinkbench-board';
export const BOARD_VERSION = 1;

/** Rows included. */
export const MAX_CHANNELS = 16_384;
export const MAX_ROWS = 32;
/** The greatest `x` or `y`. */
export const MAX_PLACE = 1e6;
/** One output may light a string of LEDs, each in a place of its own. */
export const MAX_LEDS = 262_144;
/** The RP2040-E5 workaround borrows GP15. */
export const ROW_GPIOS: readonly number[] = [7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 18, 19, 20, 21, 22]; // prettier-ignore

export const SIGNALS = ['CLK', 'SDI', 'LE', 'OE', 'SDO'] as const;
export type Signal = (typeof SIGNALS)[number];

export const LED_COLOURS = ['red', 'orange', 'amber', 'yellow', 'green', 'blue', 'white'] as const;
export type LedColour = (typeof LED_COLOURS)[number];
export type ByColour = Partial<Record<LedColour, number>>;

export interface ChainEntry {
  part: AnyPartName;
  count: number;
  /** A 0 bit lights the LED. */
  activeLow: boolean;
  /** In place of the board's. */
  rextOhms?: number;
  currentMa?: number;
}

export interface Rows {
  /** `GP7`, or `CHIP:OUTPUT` in the chain. */
  lines: string[];
  /** One for each row, row 1 first. Character i is the level of line i. */
  select: string[];
  /** Selects no row. Null where no pattern does. */
  off: string | null;
  /** Dark time after each change of row. */
  deadTimeUs: number;
  /** What the lines drive: a transistor on the LED supply, or logic inputs. */
  drives?: 'transistor' | 'logic';
}

/** Chips and rows count from 1, outputs from 0. */
export interface Address {
  chip: number;
  output: number;
  /** Only on a scanned board. */
  row?: number;
}

export interface Led extends Address {
  /** Right and down, from 0. Whole numbers make a grid. */
  x?: number;
  y?: number;
  colour?: LedColour;
  /** Names an LED that its place does not, such as `digit 2, segment g`. */
  label?: string;
  /** On a scanned board: its anode is on the supply, so it lights with any row or none. */
  unswitched?: boolean;
}

/** Checked, complete and frozen: only `parseBoard` makes one. Null is "not known". */
export interface Board {
  name: string;
  /** Where the facts came from, and anything else that a reader should know. */
  source: string;
  notes: string;
  /** From the bridge outwards. */
  chain: ChainEntry[];
  rextOhms: number | null;
  /** One lit output's current, for parts that have no formula for R-EXT. */
  currentMa: number | null;
  ledSupplyV: number | null;
  logicSupplyV: number;
  /** At 20 mA. `min` and `max` bound the LEDs whose colour is not listed. */
  forwardV: number | (ByColour & { min?: number; max?: number }) | null;
  seriesOhms: number | ByColour;
  supplyLimitMa: number | null;
  /** The LEDs' own ratings: steady, and in the pulses of a scanned row. */
  ledMaxMa: number | null;
  ledPulseMa: number | null;
  package: string | null;
  ambientC: number;
  oe: 'wired' | 'grounded';
  sdo: 'wired' | 'unwired';
  /** Signals with an inverter between the bridge and the chips. */
  invert: Signal[];
  rows: Rows | null;
  /** If it is given, other outputs are not fitted. */
  leds: Led[] | null;
  /** More outputs with no LED, such as `1:15,2:0-3,4:7@2`. Marks past the chain's end wait for it. */
  notFitted: string;
}

/** A board as people type it. Only `chain` is required. */
export interface BoardFile extends Partial<Omit<Board, 'chain' | 'rows'>> {
  format?: string;
  version?: number;
  chain: (Partial<ChainEntry> & Pick<ChainEntry, 'part'>)[];
  rows?: (Omit<Rows, 'deadTimeUs'> & Partial<Rows>) | null;
}
