/** The `sinkbench` export: connect to a chain, and what the datasheets say of its chips. */
export { Chain } from './chain/chain.ts';
export { connect } from './chain/connect.ts';
export type { ConnectOptions } from './chain/options.ts';
export { probe } from './chain/probe.ts';
export { defaultSettings, type ChainSettings, type SettingsChanges } from './chain/settings.ts';
export type * from './chain/types.ts';
export {
  decodeConfiguration,
  encodeConfiguration,
  type ChipConfig,
  type Configuration,
  type CountingMode,
} from './chips/configuration.ts';
export { outputCurrentMa, rextOhmsFor } from './chips/current.ts';
export { codeOfGain, gainOfCode } from './chips/gain.ts';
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
