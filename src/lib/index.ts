/** The `sinkbench` export: connect to a chain, and what the datasheets say of its chips. */
export { parseBoard } from './board/board.ts';
export { geometryOf, type Chip, type Geometry } from './board/geometry.ts';
export type {
  Address,
  Board,
  BoardFile,
  ChainEntry,
  Led,
  LedColour,
  Rows,
  Signal,
} from './board/types.ts';
export { abilitiesOf, type Abilities } from './chain/abilities.ts';
export { Chain, type AnyChain } from './chain/chain.ts';
export { connect } from './chain/connect.ts';
export type { BoardOptions, ConnectOptions } from './chain/options.ts';
export { probe } from './chain/probe.ts';
export {
  boardGainScheme,
  currentsByChipMa,
  gainCodeForCurrent,
  hazardOf,
  type Hazard,
} from './chain/safety.ts';
export {
  defaultSettings,
  type ChainChanges,
  type ChainSettings,
  type DriveChanges,
  type DriveSettings,
  type SettingsChanges,
} from './chain/settings.ts';
export type * from './chain/types.ts';
export {
  decodeConfiguration,
  encodeConfiguration,
  type ChipConfig,
  type Configuration,
  type CountingMode,
} from './chips/pwm/configuration.ts';
export { currentSpreadMa, outputCurrentMa, rextOhmsFor } from './chips/current.ts';
export type { GainScheme } from './chips/gain.ts';
export { ALL_PARTS, type AnyPartName, type PartFacts } from './chips/part-table.ts';
export { codeOfGain, gainOfCode } from './chips/pwm/gain.ts';
export {
  channelOf,
  countToLevel,
  FULL_LEVEL,
  levelToCount,
  locate,
  MAX_CHIPS,
  OUTPUTS,
  packagePin,
  PARTS,
  type Depth,
  type Family,
  type Part,
  type PartName,
} from './chips/parts.ts';
export { SinkbenchError, type ErrorKind } from './errors.ts';
export type { Transport, TransportListener } from './transport/transport.ts';
export { openWebSerial } from './transport/web-serial.ts';
export { openWebUsb } from './transport/web-usb.ts';
export { readBoardFile, writeBoardFile } from './board/board-file.ts';
export { exportLedmap, exportXmodel } from './board/layouts/export-layout.ts';
export { readLayout, type LayoutFile } from './board/layouts/read-layout.ts';
export { loadPreset, PRESETS, type Preset } from './board/presets.ts';
export type { BoardScan, PlacedFault, Verdict } from './diagnostics/types.ts';
