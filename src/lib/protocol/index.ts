/** The `sinkbench/protocol` export: the bridge, with no knowledge of chips. */
export { SinkbenchError, type ErrorKind } from '../errors.ts';
export type { Transport, TransportListener } from '../transport/transport.ts';
export { Bridge, type BridgeOptions, type PlayOptions, type TrafficEntry } from './bridge.ts';
export { encodeProgram } from './encode.ts';
export { encodeFrame, FrameDecoder } from './frame.ts';
export {
  decodeReply,
  encodeRequest,
  PROTOCOL_VERSION,
  REQUEST,
  STATUS,
  type BridgeInfo,
  type BridgeStatus,
  type PlayResult,
  type Reply,
} from './messages.ts';
export { LEVEL, type Op, type Program, type SdoPull } from './program.ts';
export { PLAIN_WIRING, type Wiring } from './wiring.ts';
export { realRateHz } from './rates.ts';
