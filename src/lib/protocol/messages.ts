/** Requests and replies, as docs/protocol.md gives them. */
import { SinkbenchError } from '../errors.ts';
import { viewOf } from './frame.ts';

export const PROTOCOL_VERSION = 1;
export const REQUEST = {
  hello: 1,
  status: 2,
  play: 3,
  failsafe: 4,
  boot: 5,
  wiring: 6,
  patch: 7,
  blank: 8,
} as const;
/** Bits of `BridgeInfo.capabilities`. */
export const CAPABILITY = { wiring: 1, patch: 2, blank: 4 } as const;
export const STATUS = {
  ok: 0,
  badFrame: 1,
  unknownType: 2,
  badLength: 3,
  tooLarge: 4,
  unknownOp: 5,
  badArgument: 6,
  tooLong: 7,
  stale: 8,
  cancelled: 9,
  stalled: 10,
  rowHeld: 11,
  mismatch: 12,
} as const;

const REPLY_BIT = 0x80;
const HELLO_BYTES = 37;
const STATUS_BYTES = 33;
const RATES_BYTES = 8;

const REFUSALS: Record<number, string> = {
  [STATUS.unknownType]: 'its firmware does not know this request',
  [STATUS.badLength]: 'it is cut short',
  [STATUS.tooLarge]: "it does not fit in the bridge's memory",
  [STATUS.unknownOp]: 'its firmware does not know one of the ops',
  [STATUS.badArgument]: 'an argument is out of range',
  [STATUS.tooLong]: 'it would play for too long',
  [STATUS.rowHeld]: 'it would keep one row lit for more than 10 ms',
  [STATUS.stalled]: 'it stalled while playing',
};

export interface Reply {
  /** The type of the request that it answers. */
  type: number;
  sequence: number;
  status: number;
  body: Uint8Array;
}

export interface BridgeInfo {
  protocolVersion: number;
  firmwareVersion: string;
  /** Of the sources that the firmware was built from. */
  sourceHash: string;
  /** The same as the USB serial number. */
  boardId: string;
  maxProgramBytes: number;
  maxCompiledWords: number;
  maxCaptureBits: number;
  programSlots: number;
  /** What the firmware has beyond the first release's, which leaves this out. */
  capabilities?: number;
}

export interface Rates {
  clockHz: number;
  /** 0 while stopped. */
  pwclkHz: number;
}

/** The counts run from the bridge's last reset. */
export interface BridgeStatus extends Rates {
  uptimeMs: number;
  programs: number;
  badFrames: number;
  refused: number;
  failsafes: number;
  stalls: number;
  repeating: boolean;
  resetByWatchdog: boolean;
}

export interface PlayResult extends Rates {
  /** SDO, 0 or 1, just before each captured clock. */
  samples: Uint8Array;
}

export function encodeRequest(type: number, sequence: number, body: Uint8Array): Uint8Array {
  const message = new Uint8Array(3 + body.length);
  message.set([type, sequence & 0xff, sequence >> 8]);
  message.set(body, 3);
  return message;
}

/** Null for a message that is no reply, such as our own request from a port that echoes. */
export function decodeReply(message: Uint8Array): Reply | null {
  if (message.length < 4 || !(message[0] & REPLY_BIT)) return null;
  return {
    type: message[0] & ~REPLY_BIT,
    sequence: message[1] | (message[2] << 8),
    status: message[3],
    body: message.subarray(4),
  };
}

export function errorOfReply({ status, body }: Reply): SinkbenchError {
  if (status === STATUS.cancelled) {
    return new SinkbenchError('cancelled', 'A more urgent program took its place.');
  }
  const offset = body.length >= 4 ? viewOf(body).getUint32(0, true) : 0;
  const reason = REFUSALS[status] ?? `status ${status}`;
  const where = offset ? ` (at byte ${offset})` : '';
  return new SinkbenchError('refused', `The bridge refused a request: ${reason}${where}.`, [
    status === STATUS.tooLong || status === STATUS.rowHeld
      ? 'Use a faster clock.'
      : "Update the bridge's firmware.",
  ]);
}

function wholeBody(body: Uint8Array, bytes: number): DataView {
  if (body.length >= bytes) return viewOf(body);
  throw new SinkbenchError('not-a-bridge', "The device's reply is too short for a bridge's.");
}

function hex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function decodeHello(body: Uint8Array): BridgeInfo {
  const view = wholeBody(body, HELLO_BYTES);
  if (String.fromCharCode(...body.subarray(0, 4)) !== 'SINK') {
    throw new SinkbenchError('not-a-bridge', 'The device answers, but not as a Sinkbench bridge.');
  }
  return {
    protocolVersion: body[4],
    firmwareVersion: body.subarray(5, 8).join('.'),
    boardId: hex(body.subarray(8, 16)).toUpperCase(),
    sourceHash: hex(body.subarray(16, 24)),
    maxProgramBytes: view.getUint32(24, true),
    maxCompiledWords: view.getUint32(28, true),
    maxCaptureBits: view.getUint32(32, true),
    programSlots: body[36],
    ...(body.length >= HELLO_BYTES + 4 && { capabilities: view.getUint32(HELLO_BYTES, true) }),
  };
}

function decodeRates(view: DataView): Rates {
  return { clockHz: view.getUint32(0, true), pwclkHz: view.getUint32(4, true) };
}

export function decodeStatus(body: Uint8Array): BridgeStatus {
  const view = wholeBody(body, STATUS_BYTES);
  return {
    ...decodeRates(view),
    uptimeMs: view.getUint32(8, true),
    programs: view.getUint32(12, true),
    badFrames: view.getUint32(16, true),
    refused: view.getUint32(20, true),
    failsafes: view.getUint32(24, true),
    stalls: view.getUint32(28, true),
    repeating: (body[32] & 1) !== 0,
    resetByWatchdog: (body[32] & 2) !== 0,
  };
}

export function decodePlay(body: Uint8Array, capturedBits: number): PlayResult {
  const view = wholeBody(body, RATES_BYTES + Math.ceil(capturedBits / 8));
  const samples = new Uint8Array(capturedBits);
  for (let bit = 0; bit < capturedBits; bit++) {
    samples[bit] = (body[RATES_BYTES + (bit >> 3)] >> (7 - (bit & 7))) & 1;
  }
  return { ...decodeRates(view), samples };
}
