/** The first check of a real board: what its steps are given, and what they leave on record. */
import type { Board } from '../../board/types.ts';
import type { AnyChain } from '../../chain/chain.ts';
import type { DriveSettings } from '../../chain/settings.ts';
import type { Bridge, TrafficEntry } from '../../protocol/bridge.ts';
import type { BoardScan } from '../types.ts';

/** What the check runs on. Any of it may change between steps, as when the user rewires. */
export interface Host {
  readonly board: Board;
  readonly drive: DriveSettings;
  readonly bridge: Bridge | null;
  /** Null until the connection has a board to drive. */
  readonly chain: AnyChain | null;
  readonly virtual: boolean;
  /** How the bridge is reached, such as `Web Serial`. */
  readonly link: string | null;
  /** The firmware version that the app carries. */
  readonly bundledFirmware: string;
  /** Shows a picture under the safety rules, and throws if it cannot. Null is dark. */
  show(levels: Uint16Array | null): Promise<void>;
  /** Sends the bridge nothing for this long, not even a heartbeat. An abort ends it early. */
  fallSilent(ms: number, signal: AbortSignal): Promise<void>;
}

export type Outcome = 'passed' | 'failed' | 'inconclusive' | 'skipped' | 'interrupted';

export interface Judgement {
  outcome: Outcome;
  summary: string;
  /** What to check, the likeliest first. */
  causes: readonly string[];
}

export interface Choice {
  label: string;
  /** An answer that has causes fails the step. */
  causes?: string[];
}

export interface Question {
  text: string;
  choices: Choice[];
}

/** What a step may look at to describe itself. */
export interface Situation extends Pick<Host, 'board' | 'drive' | 'virtual' | 'bundledFirmware'> {
  /** The scan step's latest result, if it was of this board. */
  scan: BoardScan | null;
}

export interface StepContext extends Situation, Pick<Host, 'show'> {
  bridge: Bridge;
  /** Null only for a step that needs no more than the bridge. */
  chain: AnyChain;
  signal: AbortSignal;
  fallSilent(ms: number): Promise<void>;
  /** Puts a reading on record. */
  note(text: string): void;
  keepScan(scan: BoardScan): void;
  ask(question: Question): Promise<Judgement>;
}

export interface Step {
  id: string;
  title: string;
  needs: 'bridge' | 'chain';
  optional?: boolean;
  /** Why it cannot apply. */
  whyNot?(situation: Situation): string | null;
  /** What the user does first. A step without this starts by itself. */
  prepare?(situation: Situation): string;
  expected(situation: Situation): string;
  run(context: StepContext): Promise<Judgement>;
}

/** What a step ran on. */
export interface Conditions {
  virtual: boolean;
  link: string | null;
  bridge: Bridge['info'] | null;
  board: Board;
  settings: DriveSettings;
}

/** One program and its reply. */
export interface Exchange extends Pick<TrafficEntry, 'label'> {
  time: string;
  /** The program's bytes, in hexadecimal. */
  sent: string;
  /** SDO's samples in hexadecimal, first sample in the top bit. Null where no reply came. */
  read: string | null;
  readBits: number;
  clockHz: number | null;
  pwclkHz: number | null;
  error: string | null;
}

export interface Attempt extends Judgement {
  time: string;
  /** Null where the step never began. */
  conditions: Conditions | null;
  expected: string | null;
  /** What was read or answered, in order. */
  observed: string[];
  traffic: Exchange[];
  /** How many programs were left out, to bound the report's size. */
  omittedPrograms: number;
}
