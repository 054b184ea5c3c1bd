/** Splits a scan into loads that the supply can bear, at each gain that it tests. */
import { geometryOf, type Geometry } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import { abilitiesOf } from '../../chain/abilities.ts';
import { boardGainScheme, currentsByChipMa, safeGainCodes } from '../../chain/safety.ts';
import type { DriveSettings } from '../../chain/settings.ts';
import { SinkbenchError } from '../../errors.ts';
import { detects } from '../physics.ts';

/** Bounds one step's program, and what a scan draws where no limit is set. */
const MAX_GROUP_BITS = 2048;

/** Channels of one row, lit together. */
export interface Group {
  channels: number[];
  /** Null while a current is unknown. */
  loadMa: number | null;
}

export interface Pass {
  /** Without it, each chip keeps its own. */
  gainCode?: number;
  groups: Group[];
}

export function testableChannels(board: Board, notFitted: readonly number[]): number[] {
  if (!abilitiesOf(board).can.opens) return [];
  const geometry = geometryOf(board);
  const empty = new Set(notFitted);
  return [...geometry.fitted.keys()].filter(
    (at) => geometry.fitted[at] && !empty.has(at) && detects(geometry.chipOf(at)),
  );
}

function refuse(currentMa: number, limitMa: number): never {
  const message = `A scan draws at least ${currentMa.toFixed(1)} mA, which is past the supply limit of ${limitMa} mA.`;
  throw new SinkbenchError('unsafe', message, ['Raise the supply limit, or lower the current.']);
}

function groupChannels(
  geometry: Geometry,
  channels: readonly number[],
  currentsMa: readonly (number | null)[],
): Group[] {
  const { bits, board, chips } = geometry;
  const limitMa = board.supplyLimitMa ?? Infinity;
  // Such a part tests all its outputs at once with a small current, whatever the picture.
  const ownMa = chips[0].facts.detection?.open?.testMa;
  if (ownMa && ownMa * bits > limitMa) refuse(ownMa * bits, limitMa);
  const groups: Group[] = [];
  for (const channel of channels) {
    const currentMa = ownMa ? 0 : currentsMa[geometry.chipOf(channel).number - 1];
    if (currentMa !== null && currentMa > limitMa) refuse(currentMa, limitMa);
    let group = groups.at(-1);
    const first = group?.channels[0] ?? -Infinity;
    const isNear =
      Math.floor(first / bits) === Math.floor(channel / bits) && channel - first < MAX_GROUP_BITS;
    if (!group || !isNear || (group.loadMa ?? 0) + (currentMa ?? 0) > limitMa) {
      groups.push((group = { channels: [], loadMa: (ownMa ?? 0) * bits }));
    }
    group.channels.push(channel);
    group.loadMa = currentMa === null || group.loadMa === null ? null : group.loadMa + currentMa;
  }
  return groups;
}

function withGain(drive: DriveSettings, gainCode: number): DriveSettings {
  return { ...drive, config: { ...drive.config, gainCode }, overrides: {} };
}

/** Whether the current at which outputs are tested can be changed. */
export function canSweep(board: Board): boolean {
  const { can, chips } = abilitiesOf(board);
  return geometryOf(board).chips.some(
    ({ facts }, index) => can.opens && chips[index].gain && !facts.detection?.open,
  );
}

/** The lowest and highest safe gains, the one half-way by ratio, and the chain's own. Rising. */
function sweepCodes(board: Board, drive: DriveSettings): number[] {
  const { chips } = geometryOf(board);
  const { gainOf } = boardGainScheme(board)!;
  const safe = safeGainCodes(board).filter((code) =>
    currentsByChipMa(board, withGain(drive, code)).every((currentMa, index) => {
      const { gain, currentMa: range } = chips[index].facts;
      if (currentMa === null || !gain) return true;
      return currentMa >= (range?.min ?? 0) && currentMa <= (board.supplyLimitMa ?? Infinity);
    }),
  );
  if (safe.length === 0) return [];
  const [low, high] = [safe[0], safe.at(-1)!];
  const middle = safe.find((code) => gainOf(code) ** 2 >= gainOf(low) * gainOf(high));
  return safe.filter((code) => [low, middle, drive.config.gainCode, high].includes(code));
}

/**
 * First the chain's own gains, and then those of a sweep. `ownMa` is the most that an output of each
 * chip may draw at its own. Throws if one LED passes the limit.
 */
export function planScan(
  board: Board,
  drive: DriveSettings,
  channels: readonly number[],
  sweepGain: boolean = false,
  ownMa: readonly (number | null)[] = currentsByChipMa(board, drive),
): Pass[] {
  const geometry = geometryOf(board);
  const swept = (sweepGain && canSweep(board) ? sweepCodes(board, drive) : []).map((gainCode) => {
    // A lower gain is not read back, so it allows no larger group.
    const currentsMa = currentsByChipMa(board, withGain(drive, gainCode)).map(
      (currentMa, index) => currentMa && Math.max(currentMa, ownMa[index] ?? 0),
    );
    return { gainCode, groups: groupChannels(geometry, channels, currentsMa) };
  });
  return [{ groups: groupChannels(geometry, channels, ownMa) }, ...swept];
}

/** Up to `count` even parts. They go by output rather than by chip, which makes their frames short. */
export function lightLoads(
  geometry: Geometry,
  channels: readonly number[],
  count: number,
): number[][] {
  const output = (channel: number): number => geometry.addressOf(channel).output;
  const sorted = channels.toSorted((a, b) => output(a) - output(b) || a - b);
  const cut = (part: number): number => Math.ceil((part * sorted.length) / count);
  return Array.from({ length: count }, (_, part) => sorted.slice(cut(part), cut(part + 1))).filter(
    (part) => part.length > 0,
  );
}

/** The heaviest group over the heaviest of `count` light loads, as a whole number. */
export function loadRatio(
  geometry: Geometry,
  groups: readonly Group[],
  count: number,
  currentsMa: readonly (number | null)[],
): number {
  const isKnown = groups.every(({ loadMa }) => loadMa !== null);
  const heaviest = (loads: readonly number[][]): number =>
    loads.reduce((most, channels) => {
      const each = channels.map((at) =>
        isKnown ? currentsMa[geometry.chipOf(at).number - 1]! : 1,
      );
      return Math.max(
        most,
        each.reduce((sum, ma) => sum + ma, 0),
      );
    }, 0);
  const full = groups.map(({ channels }) => channels);
  const light = full.flatMap((channels) => lightLoads(geometry, channels, count));
  return Math.floor(heaviest(full) / heaviest(light) + 1e-6) || 1;
}
