/** All that differs between the families on the wire. Each folder here gives one `FamilyWire`. */
import type { Op } from '../protocol/program.ts';
import type { LongRegisterBits } from './counts.ts';
import type { Detector } from './detector.ts';
import type { PartFacts } from './part-facts.ts';
import type { Configuration } from './pwm/configuration.ts';

/** A chain as its shift register sees it. A position counts bits from the bridge. */
export interface Layout {
  chips: readonly { facts: PartFacts; first: number }[];
  /** The words that light nothing and select no row, farthest first. They cover every known bit. */
  dark: Uint16Array;
  /** The positions whose outputs select rows. */
  rowPositions: readonly number[];
}

/** Ops to play, and what their samples mean. */
export interface Question<Answer> {
  ops: Op[];
  read(samples: Uint8Array): Answer;
}

export interface RollCall {
  /** Chips that pass data on, but did not answer. */
  deafChips: number[];
  /** Each chip's configuration, chip 1 first, where it can be read. */
  words: number[] | null;
}

/** One of the datasheet's commands, as a user may send it alone. */
export interface Command {
  /** `lights`: it may latch a word, or change what a latched one means. */
  effect: 'none' | 'lights' | 'configures';
  /** `words` go farthest first. */
  ops(words: Uint16Array, layout: Layout, clockHz: number): Op[];
  /** For a read: each chip's word, chip 1 first. Null if the read did not prove itself. */
  reply?(samples: Uint8Array, layout: Layout, clockHz: number): number[] | null;
}

/** The caller sets CLK. */
export interface FamilyWire {
  /** Follows "the chips answer as". */
  description: string;
  /** The chips make their own grayscale from PWCLK. Otherwise the bridge does, in bit planes. */
  hasOwnPwm: boolean;
  /** Readies the chain for data that is only shifted through. */
  idle: Op;
  /** Latches the dark words, whatever the registers held. */
  blank(layout: Layout): Op[];
  /** For a chain that is dark, and may have been left in a special mode. It ends dark. */
  toNormalMode(layout: Layout): Op[];
  /** A chip's configuration as the wire carries it. Null if the part has none. */
  wordOf(facts: PartFacts, configuration: Configuration): number | null;
  /** Writes one word to each chip that has one, chip 1 first. */
  configure(layout: Layout, words: readonly (number | null)[]): Op[];
  commands: Readonly<Record<string, Command>>;
  /** Where there is a 256-bit register: its real length, on chips that are in that mode. */
  longRegister?(chips: number, clockHz: number): Question<LongRegisterBits | null>;
  /** How its outputs are tested in a scan. */
  detector: Detector;
  /** Asks a chain of this length to answer, and lights nothing. Null if the read proves nothing. */
  rollCall(layout: Layout, bits: number, clockHz: number): Question<RollCall | null>;
}
