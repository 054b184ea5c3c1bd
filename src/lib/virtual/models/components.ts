/** The values of a board's components, with those of a healthy board where its file gives none. */
import type { Circuit, ModelChip } from './circuit.ts';
import type { Electrical } from './types.ts';

/** An LED conducts from this share of its forward voltage, and is a resistor from there on. */
export const KNEE = 0.85;
const USUAL_MA = 20;
/** The current at which a logic output is specified. */
const USUAL_UNREGULATED_MA = 6;
const USUAL_SUPPLY_V = 3.3;
const USUAL_FORWARD_V = 2.1;
// prettier-ignore
const FORWARD_V: Record<string, number> = { red: 2, orange: 2, amber: 2.1, yellow: 2.1, green: 2.9, blue: 3, white: 3 };
/** A pin at this voltage is clear of every part's drop-out and short threshold. */
const HEALTHY_PIN_V = 1.8;
const SPARE_HEADROOM_V = 0.4;

export interface Components {
  ledSupplyV: number;
  /** By chip, at a gain of 1. Infinite where only a resistor sets the current. */
  setMa: number[];
  /** By channel. */
  forwardV: Float64Array;
  seriesOhms: Float64Array;
}

export function ledOhms(forwardV: number): number {
  return (forwardV * (1 - KNEE)) / 0.02;
}

export function dropoutOhms({ sheet }: ModelChip, currentMa: number): number {
  const atMa = Number.isFinite(currentMa) && currentMa > 0 ? currentMa : USUAL_MA;
  return sheet.dropoutMv(atMa) / atMa;
}

function setMaOf(chip: ModelChip, rextOhms: number | null, hasResistors: boolean): number {
  const { setMa, unregulated } = chip.sheet;
  if (setMa && rextOhms !== null) return setMa(rextOhms);
  if (!unregulated) return chip.statedMa ?? USUAL_MA;
  return chip.statedMa ?? (hasResistors ? Infinity : USUAL_UNREGULATED_MA);
}

function forwardVOf({ board }: Circuit, colour: string | undefined, plainV: number): number {
  const given = board.forwardV ?? {};
  if (typeof given === 'number') return given;
  if (colour) {
    const usualV = FORWARD_V[colour] ?? USUAL_FORWARD_V;
    return given[colour] ?? Math.min(Math.max(usualV, given.min ?? 0), given.max ?? Infinity);
  }
  const all = Object.values(given).filter((volts) => volts !== undefined);
  return all.length > 0 ? (Math.min(...all) + Math.max(...all)) / 2 : plainV;
}

/** What the board's file says, and the rest chosen to suit it. `changes` then replace figures. */
export function componentsOf(circuit: Circuit, changes: Partial<Electrical> = {}): Components {
  const { board, chips, chipAt, colours, bits, channels } = circuit;
  const series = board.seriesOhms ?? 0;
  const seriesOhms = new Float64Array(channels).map((_, channel) =>
    typeof series === 'number' ? series : (series[colours[channel] ?? ''] ?? 0),
  );
  const resisted = chips.map(() => true);
  circuit.fitted.forEach((fitted, channel) => {
    if (fitted && seriesOhms[channel] === 0) resisted[chipAt[channel % bits]] = false;
  });
  const statedMa = chips.map((chip, at) => setMaOf(chip, chip.rextOhms, resisted[at]));
  const stageOhms = chips.map((chip, at) => dropoutOhms(chip, statedMa[at]));
  const forwardV = new Float64Array(channels);
  let neededV = USUAL_SUPPLY_V;
  for (let channel = 0; channel < channels; channel++) {
    const chip = chipAt[channel % bits];
    const amps = statedMa[chip] / 1000;
    // A high supply with no LED named suggests a white LED or a string.
    const spareV = chips[chip].sheet.unregulated
      ? 0
      : (board.ledSupplyV ?? 0) - HEALTHY_PIN_V - amps * seriesOhms[channel];
    const plainV = spareV / Math.max(1, KNEE + ((1 - KNEE) * amps) / 0.02);
    const volts = forwardVOf(circuit, colours[channel], Math.max(USUAL_FORWARD_V, plainV));
    forwardV[channel] = volts;
    if (!circuit.fitted[channel]) continue;
    const ohms = ledOhms(volts) + seriesOhms[channel] + stageOhms[chip];
    const wantedV = KNEE * volts + amps * ohms + SPARE_HEADROOM_V;
    neededV = Math.max(neededV, amps === Infinity ? circuit.logicSupplyV : wantedV);
  }
  if (changes.forwardV !== undefined) forwardV.fill(changes.forwardV);
  return {
    ledSupplyV: changes.ledSupplyV ?? board.ledSupplyV ?? neededV,
    setMa: chips.map((chip, at) => setMaOf(chip, changes.rextOhms ?? chip.rextOhms, resisted[at])),
    forwardV,
    seriesOhms,
  };
}
