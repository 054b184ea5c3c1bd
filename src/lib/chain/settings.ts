/** How a board is driven, and the first release's flat view of a board and its drive settings. */
import { changeBoard, parseBoard, plainBoard } from '../board/board.ts';
import { geometryOf } from '../board/geometry.ts';
import type { Board, BoardFile } from '../board/types.ts';
import type { AnyPartName } from '../chips/part-table.ts';
import { DEFAULT_PART, type PartName } from '../chips/parts.ts';
import {
  POWER_ON_CONFIG,
  type ChipConfig,
  type Configuration,
  type FrameFormat,
} from '../chips/registers.ts';
import { SinkbenchError } from '../errors.ts';
import { boardGainScheme, currentsByChipMa, gainHazard, topClockHzOf } from './safety.ts';
import { checkFacts, checkDrive } from './schema.ts';

export { MAX_PWCLK_HZ } from './schema.ts';

/** The settings that are not facts about the board. */
export interface DriveSettings extends FrameFormat {
  clockHz: number;
  pwclkHz: number;
  /** The configuration of every chip that has one. The gain code is the part's own. */
  config: ChipConfig;
  /** Where single chips differ from it, by chip number. */
  overrides: Record<number, Partial<ChipConfig>>;
  /** Where the bridge makes the grayscale: the share of time that the outputs are on, 0 to 1. */
  dimming: number;
  /** What the bridge does when the host goes away. */
  onHostLoss: 'blank' | 'hold';
}

/** What is left out stays as it is, within `config` too. */
export interface DriveChanges extends Partial<Omit<DriveSettings, 'config'>> {
  config?: Partial<ChipConfig>;
}

/** A plain board's facts. */
export interface BoardFacts<Name extends AnyPartName = AnyPartName> {
  /** Of chip 1, in a mixed chain. */
  part: Name;
  chips: number;
  /** Null until the user gives it. Currents are unknown till then. */
  rextOhms: number | null;
  /** The most that all LEDs together may draw. Null is no limit. */
  supplyLimitMa: number | null;
}

export interface ChainSettings<Name extends AnyPartName = PartName>
  extends BoardFacts<Name>, DriveSettings {}

export interface SettingsChanges<Name extends AnyPartName = PartName>
  extends Partial<BoardFacts<Name>>, DriveChanges {}

/** A whole board, and then any single facts and settings on top of it. */
export interface ChainChanges extends SettingsChanges<AnyPartName> {
  board?: BoardFile | Board;
}

export interface BoardAndDrive {
  board: Board;
  drive: DriveSettings;
}

function powerOnCodeOf(board: Board | undefined): number {
  return (board && boardGainScheme(board)?.powerOnCode) ?? POWER_ON_CONFIG.gainCode;
}

export function defaultDrive(board?: Board): DriveSettings {
  return {
    clockHz: Math.min(5_000_000, board ? topClockHzOf(board) : Infinity),
    pwclkHz: 10_000_000,
    depth: 12,
    registerBits: 16,
    config: { ...POWER_ON_CONFIG, gainCode: powerOnCodeOf(board), thermalShutdown: true },
    overrides: {},
    dimming: 1,
    onHostLoss: 'blank',
  };
}

export function defaultSettings(part?: PartName, chips?: number): ChainSettings;
export function defaultSettings(part: AnyPartName, chips?: number): ChainSettings<AnyPartName>;
export function defaultSettings(
  part: AnyPartName = DEFAULT_PART,
  chips: number = 1,
): ChainSettings<AnyPartName> {
  return { part, chips, rextOhms: null, supplyLimitMa: null, ...defaultDrive(plainBoard(part, 1)) };
}

export function configurationOf(drive: DriveSettings, chip: number): Configuration {
  const { config, overrides, depth, registerBits } = drive;
  return { ...config, ...overrides[chip], depth, registerBits };
}

export function settingsOf({ board, drive }: BoardAndDrive): ChainSettings<AnyPartName> {
  const { chips } = geometryOf(board);
  const [{ part, rextOhms }] = chips;
  const { supplyLimitMa } = board;
  return Object.freeze({ part, chips: chips.length, rextOhms, supplyLimitMa, ...drive });
}

function given<T extends object>(changes: T): Partial<T> {
  const entries = Object.entries(changes).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Partial<T>;
}

/** Checked for shape and range, and frozen. It does not judge safety. */
export function changeDrive(base: DriveSettings, changes: DriveChanges): DriveSettings {
  const { config = {} } = changes;
  const isObject = typeof config === 'object' && config !== null;
  const merged = isObject ? { ...base.config, ...given(config) } : config;
  return checkDrive({ ...base, ...given(changes), config: merged });
}

/** The settings for another board. A default CLK follows it, and a foreign gain code is reset. */
export function adaptDrive(drive: DriveSettings, from: Board, to: Board): DriveSettings {
  const [before, after] = [defaultDrive(from).clockHz, defaultDrive(to).clockHz];
  if (drive.clockHz === before && after !== before) drive = changeDrive(drive, { clockHz: after });
  const gainCode = powerOnCodeOf(to);
  if (gainCode === powerOnCodeOf(from)) return drive;
  const overrides = Object.entries(drive.overrides)
    .map(([chip, own]) => [chip, given({ ...own, gainCode: undefined })] as const)
    .filter(([, own]) => Object.keys(own).length > 0);
  return changeDrive(drive, { config: { gainCode }, overrides: Object.fromEntries(overrides) });
}

/** Facts that are as the board has them already leave it as it is. */
function withFacts(before: BoardAndDrive, facts: Partial<BoardFacts>): Board {
  const { board } = before;
  const old = settingsOf(before);
  const changed = Object.entries(given(facts)).filter(([key, to]) => old[key as 'part'] !== to);
  if (changed.length === 0) return board;
  const { part, chips, rextOhms, supplyLimitMa } = { ...old, ...given(facts) };
  checkFacts({ part, chips, rextOhms, supplyLimitMa });
  let { chain } = board;
  if (part !== old.part || chips !== old.chips) {
    if (chain.length > 1) {
      throw new SinkbenchError('input', 'This chain has several entries: change it as a board.');
    }
    chain = [{ ...chain[0], part, count: chips }];
  }
  if (rextOhms === old.rextOhms) return changeBoard(board, { chain, supplyLimitMa });
  chain = chain.map((entry) => given({ ...entry, rextOhms: undefined }) as typeof entry);
  return changeBoard(board, { chain, rextOhms, supplyLimitMa });
}

export interface Change extends BoardAndDrive {
  /** Set where an unsafe gain was asked for. `drive` is then without the settings asked for. */
  refusal: SinkbenchError | null;
}

/**
 * Throws an `input` error. Facts are always taken. So are the settings that come with another whole
 * board, as from a project: if they are unsafe on it, `hazardOf` says so and it stays dark.
 */
export function applyChanges(before: BoardAndDrive, changes: ChainChanges): Change {
  const { board: file, part, chips, rextOhms, supplyLimitMa, ...driveChanges } = changes;
  const whole = file === undefined ? before.board : parseBoard(file);
  const board = withFacts({ ...before, board: whole }, { part, chips, rextOhms, supplyLimitMa });
  const kept = adaptDrive(before.drive, before.board, board);
  const drive = changeDrive(kept, driveChanges);
  const asksLimit = supplyLimitMa && supplyLimitMa !== whole.supplyLimitMa;
  if (asksLimit && file === undefined && currentsByChipMa(board, drive).includes(null)) {
    const message = 'A supply limit needs R-EXT: without it the current is unknown.';
    throw new SinkbenchError('input', message);
  }
  const refusal = whole === before.board ? gainRefusalOf(board, kept, drive) : null;
  return { board, drive: refusal ? kept : drive, refusal };
}

/** Why a gain that `after` asks for, and `before` did not have, is refused. */
export function gainRefusalOf(
  board: Board,
  before: DriveSettings,
  after: DriveSettings,
): SinkbenchError | null {
  for (const { number } of geometryOf(board).chips) {
    const { gainCode } = configurationOf(after, number);
    if (gainCode === configurationOf(before, number).gainCode) continue;
    const why = gainHazard(board, number, gainCode);
    const where = after.overrides[number]?.gainCode === undefined ? '' : `Chip ${number}: `;
    if (why) return new SinkbenchError('unsafe', where + why, ['Lower the gain.']);
  }
  return null;
}
