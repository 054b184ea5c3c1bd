/** A board file read into what the models need: chips in order, and what hangs on each output. */
import { SinkbenchError } from '../../errors.ts';
import type { ModelBoard, ModelRows } from './board-file.ts';
import type { Datasheet } from './datasheet.ts';
import { PART_MODELS } from './part-models.ts';
import { PIN } from './types.ts';

const MAX_CHANNELS = 16_384;
const MAX_ROWS = 32;
const FIRST_ROW_GPIO = 7;
const PIN_OF_SIGNAL: Record<string, number> = { ...PIN, OE: PIN.GATE };

export interface ModelChip {
  sheet: Datasheet;
  /** The position of its output 0 in the chain. */
  first: number;
  activeLow: boolean;
  rextOhms: number | null;
  statedMa: number | null;
}

/** A bit of the bridge's row pins, or an output of a chip, which counts from 0 here. */
export type RowLine = { pin: number } | { chip: number; output: number };

export interface Place {
  chip: number;
  output: number;
  row?: number;
}

function refuse(message: string): never {
  throw new SinkbenchError('input', message);
}

function checkRange(what: string, value: number, first: number, last: number, has: string): void {
  if (Number.isInteger(value) && value >= first && value <= last) return;
  refuse(`There is no ${what} ${value}: ${has} has ${what}s ${first} to ${last}.`);
}

/** An order code may have letters before and after the part's name. */
export function sheetOf(part: string): Datasheet {
  const typed = String(part).trim().toUpperCase().replace(/^SN/, '');
  const name = Object.keys(PART_MODELS).find((each) => typed.startsWith(each.toUpperCase()));
  return name ? PART_MODELS[name] : refuse(`The virtual bench has no model of the part "${part}".`);
}

function chipsOf(board: ModelBoard): ModelChip[] {
  if (!Array.isArray(board?.chain) || board.chain.length === 0) {
    refuse('The virtual bench needs a board with a chain of at least one part.');
  }
  const chips: ModelChip[] = [];
  let first = 0;
  for (const { part, count = 1, activeLow = false, rextOhms, currentMa } of board.chain) {
    const sheet = sheetOf(part);
    if (!Number.isInteger(count) || count < 1 || first + count * sheet.outputs > MAX_CHANNELS) {
      refuse(`The virtual bench cannot have ${count} × ${part}: it takes 1 to 16,384 outputs.`);
    }
    if (chips.length > 0 && sheet.pwm !== chips[0].sheet.pwm) {
      refuse(`The ${part} cannot share a chain with the ${board.chain[0].part}.`);
    }
    for (let made = 0; made < count; made++, first += sheet.outputs) {
      const statedMa = currentMa ?? board.currentMa ?? null;
      chips.push({
        sheet,
        first,
        activeLow,
        rextOhms: rextOhms ?? board.rextOhms ?? null,
        statedMa,
      });
    }
  }
  return chips;
}

/** A position counts through the chain's outputs, and a channel through those and then the rows. */
export class Circuit {
  board: ModelBoard;
  chips: readonly ModelChip[];
  readonly bits: number;
  /** 1 on a static board, whose one row always has its supply. */
  readonly rows: number;
  readonly channels: number;
  /** The `PIN` bits that have an inverter. */
  readonly inverted: number = 0;
  readonly sdoInverted: boolean = false;
  readonly oeGrounded: boolean;
  readonly sdoWired: boolean;
  readonly rowLines: readonly RowLine[];
  /** By position: its chip, counted from 0. */
  readonly chipAt: Uint16Array;
  /** By position: the row under which an LED on the supply itself is listed, as a mask, or 0. */
  readonly unswitched: Int32Array;
  /** By chip: the outputs that do not select rows. */
  readonly ledOutputs: Uint16Array;
  /** By channel. */
  readonly fitted: Uint8Array;
  colours: (string | undefined)[] = [];

  constructor(board: ModelBoard) {
    this.board = board;
    this.chips = chipsOf(board);
    this.bits = this.chips.reduce((sum, { sheet }) => sum + sheet.outputs, 0);
    this.rows = board.rows?.select.length ?? 1;
    this.channels = this.bits * this.rows;
    if (this.rows < 1 || this.rows > MAX_ROWS || this.channels > MAX_CHANNELS) {
      refuse('The virtual bench takes up to 32 rows and 16,384 channels.');
    }
    for (const signal of (board.invert ?? []).map((each) => each.trim().toUpperCase())) {
      this.inverted |= PIN_OF_SIGNAL[signal] ?? 0;
      this.sdoInverted ||= signal === 'SDO';
    }
    this.oeGrounded = board.oe?.trim().toLowerCase() === 'grounded';
    this.sdoWired = board.sdo?.trim().toLowerCase() !== 'unwired';
    this.chipAt = new Uint16Array(this.bits);
    this.ledOutputs = new Uint16Array(this.chips.length);
    this.chips.forEach(({ first, sheet }, chip) => {
      this.chipAt.fill(chip, first, first + sheet.outputs);
      this.ledOutputs[chip] = 2 ** sheet.outputs - 1;
    });
    this.unswitched = new Int32Array(this.bits);
    this.fitted = new Uint8Array(this.channels).fill(board.leds ? 0 : 1);
    this.fitLeds();
    this.rowLines = board.rows ? this.readRowLines(board.rows) : [];
  }

  get logicSupplyV(): number {
    return this.board.logicSupplyV ?? 3.3;
  }

  /** Takes the components of a board that is wired alike. An LED that is fitted stays. */
  refit(board: ModelBoard): void {
    const other = new Circuit(board);
    if (other.wiring !== this.wiring) {
      refuse('That board is wired differently, so it needs a virtual bench of its own.');
    }
    this.board = board;
    this.chips = other.chips;
    this.colours = other.colours;
    this.unswitched.set(other.unswitched);
    other.fitted.forEach((fitted, channel) => (this.fitted[channel] |= fitted));
  }

  checkChip(chip: number): void {
    checkRange('chip', chip, 1, this.chips.length, 'the chain');
  }

  checkRow(row: number): void {
    checkRange('row', row, 1, this.rows, 'the board');
  }

  /** Throws if the board has no such place. */
  channelOf({ chip, output, row = 1 }: Place): number {
    this.checkChip(chip);
    const { first, sheet } = this.chips[chip - 1];
    checkRange('output', output, 0, sheet.outputs - 1, `chip ${chip}`);
    this.checkRow(row);
    return (row - 1) * this.bits + first + output;
  }

  private get wiring(): string {
    const sheets = Object.values(PART_MODELS);
    const chips = this.chips.map(({ sheet, activeLow }) => [sheets.indexOf(sheet), activeLow]);
    const { select, off } = this.board.rows ?? {};
    const { inverted, sdoInverted, oeGrounded, sdoWired, rowLines } = this;
    return JSON.stringify([
      chips,
      select,
      off,
      rowLines,
      inverted,
      sdoInverted,
      oeGrounded,
      sdoWired,
    ]);
  }

  private fitLeds(): void {
    for (const led of this.board.leds ?? []) {
      const channel = this.channelOf(led);
      this.fitted[channel] = 1;
      this.colours[channel] ??= led.colour?.trim().toLowerCase();
      if (led.unswitched) this.unswitched[channel % this.bits] ||= 1 << ((led.row ?? 1) - 1);
    }
    const list = (this.board.notFitted ?? '').replace(/\s/g, '');
    for (const [, chip, from, to = from, row] of list.matchAll(
      /(\d+):(\d+)(?:-(\d+))?(?:@(\d+))?/g,
    )) {
      const { first = 0, sheet } = this.chips[+chip - 1] ?? {};
      for (let output = +from; output <= +to && output < (sheet?.outputs ?? 0); output++) {
        if (row) this.fitted[(+row - 1) * this.bits + first + output] = 0;
        else this.clearColumn(first + output);
      }
    }
  }

  private readRowLines({ lines, select, off }: ModelRows): RowLine[] {
    for (const pattern of off ? [...select, off] : select) {
      if (/^[01]+$/.test(pattern) && pattern.length === lines.length) continue;
      refuse(`The row pattern "${pattern}" needs a 0 or a 1 for each row line.`);
    }
    return lines.map((line) => {
      const [, gpio, chip, output] =
        /^(?:GP(?:IO)?(\d+)|(\d+):(\d+))$/i.exec(line.replace(/\s/g, '')) ?? [];
      if (+gpio >= FIRST_ROW_GPIO) return { pin: +gpio - FIRST_ROW_GPIO };
      if (!chip) refuse(`The row line "${line}" is neither a row GPIO nor CHIP:OUTPUT.`);
      this.clearColumn(this.channelOf({ chip: +chip, output: +output }));
      this.ledOutputs[+chip - 1] &= ~(1 << +output);
      return { chip: +chip - 1, output: +output };
    });
  }

  private clearColumn(position: number): void {
    for (let channel = position; channel < this.channels; channel += this.bits) {
      this.fitted[channel] = 0;
    }
  }
}
