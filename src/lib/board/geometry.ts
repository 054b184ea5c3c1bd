/**
 * A board's numbering. A position counts through the chain's outputs from the bridge, and a channel
 * through the positions and then row by row. A picture holds one level for each channel.
 */
import { ALL_PARTS, type AnyPartName, type Family, type PartFacts } from '../chips/part-table.ts';
import { readOutputList } from './output-list.ts';
import type { Address, Board, Led } from './types.ts';

export interface Chip {
  number: number;
  part: AnyPartName;
  facts: PartFacts;
  /** The position of its output 0. */
  first: number;
  activeLow: boolean;
  rextOhms: number | null;
  /** What the user states, for a part with no formula. */
  statedMa: number | null;
}

export type RowLine = { gpio: number } | { position: number };

/** Volts, lowest and highest. */
export interface ForwardRange {
  minV: number;
  maxV: number;
}

export class Geometry {
  readonly board: Board;
  readonly family: Family;
  /** Chip 1 first. */
  readonly chips: readonly Chip[];
  /** The chain's length. */
  readonly bits: number;
  /** 1 on a static board. */
  readonly rows: number;
  readonly channels: number;
  readonly rowLines: readonly RowLine[];
  /** By channel: 1 where there is an LED. */
  readonly fitted: Uint8Array;
  readonly #chipAt: Chip[] = [];
  readonly #leds = new Map<number, Led>();

  constructor(board: Board) {
    this.board = board;
    const chips: Chip[] = [];
    for (const { part, count, activeLow, rextOhms, currentMa } of board.chain) {
      for (let made = 0; made < count; made++) {
        const chip: Chip = {
          number: chips.length + 1,
          part,
          facts: ALL_PARTS[part],
          first: this.#chipAt.length,
          activeLow,
          rextOhms: rextOhms ?? board.rextOhms,
          statedMa: currentMa ?? board.currentMa,
        };
        chips.push(chip);
        for (let output = 0; output < chip.facts.outputs; output++) this.#chipAt.push(chip);
      }
    }
    this.chips = chips;
    this.family = chips[0].facts.family;
    this.bits = this.#chipAt.length;
    this.rows = board.rows?.select.length ?? 1;
    this.channels = this.bits * this.rows;
    this.rowLines = (board.rows?.lines ?? []).map((line) => {
      if (line.startsWith('GP')) return { gpio: Number(line.slice(2)) };
      const [chip, output] = line.split(':').map(Number);
      return { position: this.channelOf({ chip, output }) };
    });
    this.fitted = this.#findFitted();
  }

  has({ chip, output, row = 1 }: Address): boolean {
    const outputs = this.chips[chip - 1]?.facts.outputs ?? 0;
    return output >= 0 && output < outputs && row >= 1 && row <= this.rows;
  }

  /** -1 if the board has no such output. */
  channelOf(address: Address): number {
    if (!this.has(address)) return -1;
    const { chip, output, row = 1 } = address;
    return (row - 1) * this.bits + this.chips[chip - 1].first + output;
  }

  /** With a row only on a scanned board. */
  addressOf(channel: number): Address {
    const { number, first } = this.chipOf(channel);
    const address = { chip: number, output: (channel % this.bits) - first };
    return this.board.rows ? { ...address, row: Math.floor(channel / this.bits) + 1 } : address;
  }

  chipOf(channel: number): Chip {
    return this.#chipAt[channel % this.bits];
  }

  /** Whether this channel's output is a row line, and so no LED. */
  selectsRows(channel: number): boolean {
    return this.rowLines.some(
      (line) => 'position' in line && line.position === channel % this.bits,
    );
  }

  /** The first of the board's `leds` on this channel. */
  ledOf(channel: number): Led | undefined {
    return this.#leds.get(channel);
  }

  /** Null where the board does not give it. */
  forwardRangeOf(channel: number): ForwardRange | null {
    const { forwardV } = this.board;
    if (forwardV === null) return null;
    if (typeof forwardV === 'number') return { minV: forwardV, maxV: forwardV };
    const colour = this.ledOf(channel)?.colour;
    const own = colour && forwardV[colour];
    const candidates = own
      ? [own]
      : colour
        ? [forwardV.min, forwardV.max]
        : Object.values(forwardV);
    const given = candidates.filter((volts) => volts !== undefined);
    return given.length > 0 ? { minV: Math.min(...given), maxV: Math.max(...given) } : null;
  }

  seriesOhmsOf(channel: number): number {
    const { seriesOhms } = this.board;
    if (typeof seriesOhms === 'number') return seriesOhms;
    const colour = this.ledOf(channel)?.colour;
    return (colour && seriesOhms[colour]) ?? 0;
  }

  #findFitted(): Uint8Array {
    const { leds, notFitted } = this.board;
    const fitted = new Uint8Array(this.channels).fill(leds ? 0 : 1);
    for (const led of leds ?? []) {
      const channel = this.channelOf(led);
      if (!fitted[channel]) this.#leds.set(channel, led);
      fitted[channel] = 1;
    }
    const clearInEveryRow = (position: number): void => {
      for (let channel = position; channel < this.channels; channel += this.bits)
        fitted[channel] = 0;
    };
    for (const line of this.rowLines) if ('position' in line) clearInEveryRow(line.position);
    for (const address of readOutputList(notFitted) ?? []) {
      if (!this.has(address)) continue;
      if (address.row) fitted[this.channelOf(address)] = 0;
      else clearInEveryRow(this.channelOf(address));
    }
    return fitted;
  }
}

const geometries = new WeakMap<Board, Geometry>();

/** Worked out once for each board. */
export function geometryOf(board: Board): Geometry {
  const geometry = geometries.get(board) ?? new Geometry(board);
  geometries.set(board, geometry);
  return geometry;
}
