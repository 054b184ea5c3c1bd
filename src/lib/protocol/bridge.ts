/** A bridge that has answered the handshake. It plays programs, and knows nothing of chips. */
import { isErrorOfKind, SinkbenchError } from '../errors.ts';
import { Listeners } from '../listeners.ts';
import type { Transport } from '../transport/transport.ts';
import { encodeProgram } from './encode.ts';
import { exchange, notABridge } from './exchange.ts';
import { KeptProgram } from './kept-program.ts';
import { Link } from './link.ts';
import { capturedBits, durationNs } from './measure.ts';
import {
  CAPABILITY,
  decodeHello,
  decodePlay,
  decodeStatus,
  REQUEST,
  type BridgeInfo,
  type BridgeStatus,
  type PlayResult,
} from './messages.ts';
import type { Program } from './program.ts';
import { encodeWiring, isPlainWiring, type Wiring } from './wiring.ts';

const DEFAULT_TIMEOUT_MS = 3000;
const HANDSHAKE_MS = 1600;
/** A slow transport stretches every wait, but by no more than this where nothing is playing. */
const MAX_IDLE_SLOWDOWN = 5;
const EMPTY = new Uint8Array();

export interface BridgeOptions {
  /** How long the bridge may be silent, beyond the time that its work takes. */
  timeoutMs?: number;
}

export interface PlayOptions {
  /** Names the program in the traffic log. */
  label?: string;
  /** Cancels programs that the bridge has not begun. */
  urgent?: boolean;
  /**
   * Asked before a lost program is sent again; false gives up with a `cancelled` error. A program
   * whose reply was lost has played, so without this it may play twice, and after a later one.
   */
  stillWanted?: () => boolean;
}

export interface TrafficEntry {
  label: string;
  program: Program;
  /** When it was sent, as `Date.now()` gives it. */
  timeMs: number;
  result?: PlayResult;
  error?: Error;
}

export class Bridge {
  readonly info: BridgeInfo;
  readonly #link: Link;
  readonly #kept: KeptProgram;
  readonly #traffic = new Listeners<TrafficEntry>();
  /** A pass of the program that repeats, which the next one must wait out. */
  #repeatMs = 0;

  private constructor(link: Link, info: BridgeInfo) {
    this.#link = link;
    this.#kept = new KeptProgram(info);
    this.info = info;
  }

  /** Takes the transport over, and closes it if the handshake fails. */
  static async open(transport: Transport, options: BridgeOptions = {}): Promise<Bridge> {
    const stretch = Math.min(transport.slowdown ?? 1, MAX_IDLE_SLOWDOWN);
    const link = new Link(transport, options.timeoutMs ?? DEFAULT_TIMEOUT_MS * stretch);
    const handshakeMs = options.timeoutMs ?? HANDSHAKE_MS * stretch;
    const silence = new SinkbenchError('timeout', 'The device did not answer the handshake.');
    const deadline = setTimeout(() => link.fail(silence), handshakeMs);
    try {
      return new Bridge(link, decodeHello(await exchange(link, REQUEST.hello, EMPTY)));
    } catch (error) {
      await link.close();
      if (!isErrorOfKind(error, 'timeout', 'refused')) throw error;
      const ours = isErrorOfKind(error, 'timeout') && (await transport.hasBridgeId?.());
      throw notABridge(ours ?? false, error);
    } finally {
      clearTimeout(deadline);
    }
  }

  /** What went wrong on the link and was put right, for a support log. */
  get linkCounts(): { damagedFrames: number; lostRequests: number } {
    return { ...this.#link.counts };
  }

  /** Resolves when the program has played, or has made its first pass if it repeats. */
  async play(program: Program, options: PlayOptions = {}): Promise<PlayResult> {
    const body = encodeProgram(program, [options.urgent ? 1 : 0]);
    const entry = { label: options.label ?? 'Program', program, timeMs: Date.now() };
    const ownMs = durationNs(program) / 1e6;
    const playMs = ownMs + this.#repeatMs;
    this.#repeatMs = program.some(({ op }) => op === 'loop') ? ownMs : 0;
    let result: PlayResult;
    try {
      const reply = await exchange(this.#link, REQUEST.play, body, {
        playMs,
        stillWanted: options.stillWanted,
        kept: this.#kept,
      });
      result = decodePlay(reply, capturedBits(program));
    } catch (error) {
      this.#traffic.emit({ ...entry, error: error as Error });
      throw error;
    }
    this.#traffic.emit({ ...entry, result });
    return result;
  }

  /**
   * Stores what the bridge plays when the port closes, USB is suspended, or nothing is heard for
   * `timeoutMs` (0 for never). An empty program holds the pins as they are.
   */
  async setFailsafe(program: Program, timeoutMs: number): Promise<void> {
    if (!Number.isInteger(timeoutMs) || timeoutMs < 0 || timeoutMs > 0xffff) {
      throw new SinkbenchError('input', `A failsafe waits 0 to 65,535 ms, not ${timeoutMs}.`);
    }
    const body = encodeProgram(program, [timeoutMs & 0xff, timeoutMs >> 8]);
    await exchange(this.#link, REQUEST.failsafe, body, { kept: this.#kept });
  }

  /**
   * In place of a failsafe: the picture stays when the host goes away, and this program plays only
   * after a stall, and before a change of wiring, the boot loader or a reset by the watchdog.
   * The first release's firmware only holds the picture.
   */
  async setBlank(program: Program): Promise<void> {
    if (!this.#can(CAPABILITY.blank)) return this.setFailsafe([], 0);
    await exchange(this.#link, REQUEST.blank, encodeProgram(program), { kept: this.#kept });
  }

  /** False on firmware from before inverted signals and row lines. */
  get canSetWiring(): boolean {
    return this.#can(CAPABILITY.wiring);
  }

  /**
   * The wiring lasts until the bridge loses power. A change first ends a repeating program and
   * plays the failsafe, under the old wiring. The same wiring again disturbs nothing.
   */
  async setWiring(wiring: Wiring): Promise<void> {
    const body = encodeWiring(wiring);
    if (this.canSetWiring) {
      await exchange(this.#link, REQUEST.wiring, body, { playMs: this.#repeatMs });
    } else if (!isPlainWiring(wiring)) {
      const need = wiring.rowMask ? 'scan rows' : 'invert signals';
      throw new SinkbenchError(
        'refused',
        `The bridge's firmware, ${this.info.firmwareVersion}, cannot ${need} as this board needs.`,
        ["Update the bridge's firmware: the app's Connect page offers it."],
      );
    }
  }

  async status(): Promise<BridgeStatus> {
    return decodeStatus(await exchange(this.#link, REQUEST.status, EMPTY));
  }

  /** Hears of each program once it has played or failed. Returns a function that stops it. */
  onTraffic(listener: (entry: TrafficEntry) => void): () => void {
    return this.#traffic.add(listener);
  }

  /** Hears once, if the link ends without `close()`. The transport is closed by then. */
  onLost(listener: (error: SinkbenchError) => void): () => void {
    return this.#link.lost.add(listener);
  }

  /** The bridge plays its failsafe and comes back as the RPI-RP2 drive. The link is then lost. */
  async rebootToBootloader(): Promise<void> {
    try {
      await exchange(this.#link, REQUEST.boot, EMPTY);
    } finally {
      this.#link.fail(
        new SinkbenchError('disconnected', 'The bridge has gone to its boot loader.'),
      );
      await this.close();
    }
  }

  close(): Promise<void> {
    return this.#link.close();
  }

  #can(capability: number): boolean {
    return ((this.info.capabilities ?? 0) & capability) !== 0;
  }
}
