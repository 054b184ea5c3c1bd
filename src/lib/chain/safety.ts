/** The rules on current, as pure functions of a board and its drive settings. */
import { geometryOf, type Chip } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { outputCurrentMa } from '../chips/current.ts';
import { gainSchemeOf, type GainScheme } from '../chips/gain.ts';
import { ALL_PARTS } from '../chips/part-table.ts';
import { SinkbenchError } from '../errors.ts';
import { CLOCK_RANGE_HZ } from '../protocol/rates.ts';
import { formatQuantity } from '../units.ts';
import { ratingFault, resetsUnseen, rextAdvice } from './ratings.ts';
import type { DriveChanges, DriveSettings } from './settings.ts';

export interface Hazard {
  /** Of kind `unsafe`. Its hints say what would be safe. */
  error: SinkbenchError;
  /** The settings that would be safe, or null where only a change to the board can help. */
  cure: DriveChanges | null;
}

/** Null where no chip has gain. One chain never mixes two schemes. */
export function boardGainScheme(board: Board): GainScheme | null {
  const chip = geometryOf(board).chips.find(({ facts }) => facts.gain);
  return chip ? gainSchemeOf(chip.facts) : null;
}

export function gainCodeOf({ config, overrides }: DriveSettings, chip: number): number {
  return overrides[chip]?.gainCode ?? config.gainCode;
}

/** With OE tied low no key can be sent, so the gain stays as at power-on. */
function codeOn(board: Board, drive: DriveSettings, { number, facts }: Chip): number {
  const fixed = board.oe === 'grounded' ? gainSchemeOf(facts)?.powerOnCode : undefined;
  return fixed ?? gainCodeOf(drive, number);
}

/** One lit output's current, at the power-on gain unless a code is given. Null if it is unknown. */
export function chipCurrentMa(chip: Chip, gainCode?: number): number | null {
  const { part, facts, rextOhms, statedMa } = chip;
  if (facts.rext && rextOhms !== null) return outputCurrentMa(part, rextOhms, gainCode);
  const scheme = gainSchemeOf(facts);
  if (statedMa === null || !scheme || gainCode === undefined) return statedMa;
  return (statedMa * scheme.gainOf(gainCode)) / scheme.gainOf(scheme.powerOnCode);
}

/** One lit output's current on each chip, chip 1 first. Null where it is unknown. */
export function currentsByChipMa(board: Board, drive: DriveSettings): (number | null)[] {
  return geometryOf(board).chips.map((chip) => chipCurrentMa(chip, codeOn(board, drive, chip)));
}

/** The fastest CLK that is assured for every part of the chain. */
export function topClockHzOf({ chain }: Board): number {
  return Math.min(...chain.map(({ part }) => ALL_PARTS[part].timing.maxClockHz));
}

function hazardAt(board: Board, chip: Chip, gainCode: number): string | null {
  const scheme = gainSchemeOf(chip.facts);
  const [currentMa, powerOnMa] = [chipCurrentMa(chip, gainCode), chipCurrentMa(chip)];
  const gain = scheme?.gainOf(gainCode).toFixed(3);
  if (currentMa === null || powerOnMa === null) {
    const powerOn = scheme?.gainOf(scheme.powerOnCode) ?? 1;
    if (!scheme || scheme.gainOf(gainCode) <= powerOn) return null;
    return `A gain of ${gain} needs R-EXT: until it is known, gain stays at or below the power-on ${powerOn.toFixed(3)}.`;
  }
  const isStated = !chip.facts.rext || chip.rextOhms === null;
  const source = isStated ? 'the stated current' : `R-EXT at ${chip.rextOhms} Ω`;
  const fault = ratingFault(board, chip, currentMa, powerOnMa);
  if (fault) {
    const cause = scheme ? `A gain of ${gain} with ${source}` : source.replace(/^t/, 'T');
    return `${cause} gives ${currentMa.toFixed(1)} mA, past ${fault}.`;
  }
  const afterReset =
    scheme && resetsUnseen(board, chip) && ratingFault(board, chip, powerOnMa, powerOnMa, 'part');
  if (!afterReset) return null;
  return `A brown-out would restore the power-on gain, at which ${source} gives ${powerOnMa.toFixed(1)} mA, past ${afterReset}.`;
}

/** Why this gain code is unsafe on this chip. Null if it is safe, or the chip has no gain. */
export function gainHazard(board: Board, chip: number, gainCode: number): string | null {
  const own = geometryOf(board).chips[chip - 1];
  return own?.facts.gain ? hazardAt(board, own, gainCode) : null;
}

/** The codes that are safe on all these chips (by default on every chip), lowest gain first. */
export function safeGainCodes(board: Board, chips?: readonly number[]): number[] {
  const all = geometryOf(board).chips;
  const chosen = chips?.length ? chips.flatMap((chip) => all[chip - 1] ?? []) : all;
  const kinds = new Map(chosen.map((c) => [`${c.part} ${c.rextOhms} ${c.statedMa}`, c.number]));
  return (boardGainScheme(board)?.codes ?? []).filter((code) =>
    [...kinds.values()].every((chip) => !gainHazard(board, chip, code)),
  );
}

/** The safe code whose current is nearest to `wantedMa`, on this chip or the first that has gain. */
export function gainCodeForCurrent(board: Board, wantedMa: number, chip?: number): number {
  const { chips } = geometryOf(board);
  const own = chip === undefined ? chips.find(({ facts }) => facts.gain) : chips[chip - 1];
  const scheme = own && gainSchemeOf(own.facts);
  if (!scheme) throw new SinkbenchError('input', 'This chip has no gain to set.');
  const powerOnMa = chipCurrentMa(own);
  if (powerOnMa === null) throw new SinkbenchError('input', 'A current needs R-EXT.');
  const fault = ratingFault(board, own, wantedMa, 0);
  if (fault) throw new SinkbenchError('unsafe', `${wantedMa} mA is past ${fault}.`);
  const maOf = (code: number): number => chipCurrentMa(own, code)!;
  const [leastMa, mostMa] = [maOf(scheme.codes[0]), maOf(scheme.codes.at(-1)!)];
  // The ends are shown rounded, and must be accepted as they are shown.
  if (!(wantedMa >= leastMa * 0.99 && wantedMa <= mostMa * 1.01)) {
    const range = `${leastMa.toFixed(1)} mA to ${mostMa.toFixed(1)} mA`;
    throw new SinkbenchError('input', `With this R-EXT, gain reaches only from ${range}.`);
  }
  const miss = (code: number): number => Math.abs(maOf(code) - wantedMa);
  const rated = scheme.codes.filter((code) => !ratingFault(board, own, maOf(code), 0));
  return rated.reduce((best, code) => (miss(code) < miss(best) ? code : best), scheme.codes[0]);
}

/** Each unsafe gain lowered to the highest that is safe. Null if some chip has none. */
function lowerGains(board: Board, drive: DriveSettings, unsafe: Chip[]): DriveChanges | null {
  if (board.oe === 'grounded' || unsafe.some(({ facts }) => !facts.gain)) return null;
  const isOwn = ({ number }: Chip): boolean => drive.overrides[number]?.gainCode !== undefined;
  const common = unsafe.filter((chip) => !isOwn(chip)).map(({ number }) => number);
  const gainCode = common.length > 0 ? safeGainCodes(board, common).at(-1) : drive.config.gainCode;
  if (gainCode === undefined) return null;
  const overrides = { ...drive.overrides };
  for (const { number } of unsafe.filter(isOwn)) {
    const own = safeGainCodes(board, [number]).at(-1);
    if (own === undefined) return null;
    overrides[number] = { ...overrides[number], gainCode: own };
  }
  return { config: { ...drive.config, gainCode }, overrides };
}

/** Chips whose outputs only select rows, or have no LED, carry no LED current. */
export function chipsWithLeds(board: Board): Chip[] {
  const geometry = geometryOf(board);
  const chips = new Set<Chip>();
  geometry.fitted.forEach((isFitted, channel) => isFitted && chips.add(geometry.chipOf(channel)));
  return geometry.chips.filter((chip) => chips.has(chip));
}

/** Why these settings must not light this board, and what would make them safe. */
export function hazardOf(board: Board, drive: DriveSettings): Hazard | null {
  const whyOf = (chip: Chip): string | null => hazardAt(board, chip, codeOn(board, drive, chip));
  const { chips } = geometryOf(board);
  const unsafe = chips.filter(whyOf);
  if (unsafe.length > 0) {
    const [first] = unsafe;
    const cure = lowerGains(board, drive, unsafe);
    const code = cure && gainCodeOf(cure as DriveSettings, first.number);
    const hints =
      code === null
        ? rextAdvice(board, first)
        : [`Lower the gain to ${gainSchemeOf(first.facts)!.gainOf(code).toFixed(3)} or less.`];
    const where = unsafe.length < chips.length ? `Chip ${first.number}: ` : '';
    return { error: new SinkbenchError('unsafe', where + whyOf(first), hints), cure };
  }
  if (board.supplyLimitMa === null) return null;
  const unknown = chipsWithLeds(board).find((chip) => chipCurrentMa(chip) === null);
  if (!unknown) return null;
  const needed = unknown.facts.rext ? 'R-EXT' : 'the current of one output';
  const message = `A supply limit needs ${needed}: without it the current is unknown.`;
  const hints = [
    `Give ${needed} for chip ${unknown.number}, mark its outputs as not fitted, or clear the limit.`,
  ];
  return { error: new SinkbenchError('unsafe', message, hints), cure: null };
}

/** How many of a chip's outputs have an LED, in any row. */
function ledsOf(board: Board, { first, facts }: Chip): number {
  const { fitted, bits, rows } = geometryOf(board);
  const outputs = Array.from({ length: facts.outputs }, (_, output) => first + output);
  const allRows = Array.from({ length: rows }, (_, row) => row * bits);
  return outputs.filter((position) => allRows.some((start) => fitted[start + position])).length;
}

/** What is allowed, but outside the datasheet. */
export function driveWarnings(board: Board, drive: DriveSettings): string[] {
  const warnings = new Set<string>();
  for (const chip of geometryOf(board).chips) {
    const { part, facts } = chip;
    const minMa = facts.currentMa?.min ?? 0;
    if ((chipCurrentMa(chip, codeOn(board, drive, chip)) ?? Infinity) < minMa * 0.95) {
      const what = facts.detection ? 'accuracy and detection are' : 'accuracy is';
      warnings.add(`Below ${minMa} mA the ${part}'s ${what} not assured.`);
    }
    const chipMa = facts.maxChipMa ? ledsOf(board, chip) * (chipCurrentMa(chip) ?? 0) : 0;
    if (chipMa > (facts.maxChipMa ?? Infinity)) {
      warnings.add(
        `With all its LEDs lit, a ${part} carries ${Math.round(chipMa)} mA, past the ${facts.maxChipMa} mA that it is rated for in all. Dim the board, or fit larger resistors.`,
      );
    }
    if ((board.ledSupplyV ?? 0) > (facts.maxOutputV ?? Infinity) && ledsOf(board, chip) > 0) {
      warnings.add(
        `VLED is ${formatQuantity(board.ledSupplyV!, 'V')}, past the ${facts.maxOutputV} V that the ${part}'s outputs are rated for. Lower it.`,
      );
    }
    if (drive.clockHz > facts.timing.maxClockHz) {
      const top = formatQuantity(facts.timing.maxClockHz, 'Hz');
      warnings.add(`CLK is held to ${top}, the most that is assured for the ${part}.`);
    } else if (drive.clockHz >= CLOCK_RANGE_HZ.max) {
      warnings.add('A chain is assured only to 20 MHz. Run the link test before you trust 30 MHz.');
    }
  }
  return [...warnings];
}
