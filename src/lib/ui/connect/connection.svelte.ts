/** The life of a connection: open, probe, ask if need be, serve, and find the bridge again. */
import { untrack } from 'svelte';
import type { Board } from '$lib/board/types.ts';
import type { AnyChain } from '$lib/chain/chain.ts';
import type { ProbeResult } from '$lib/chain/types.ts';
import { isErrorOfKind } from '$lib/errors.ts';
import type { Bridge } from '$lib/protocol/bridge.ts';
import { ticker } from '../kit/ticker.ts';
import { openBoard } from '../projects/open-board.ts';
import { projects } from '../projects/projects.svelte.ts';
import { session, wiringKeyOf } from '../shell/session.svelte.ts';
import { wireLog } from '../wire/log.svelte.ts';
import { holdingBridge } from './locks.ts';
import { findBridgeAgain, openBridge } from './open-bridge.ts';
import type { Port } from './ports.ts';
import { isUndescribed, judgeProbe, mayReplace, mustAskFirst, type Question } from './question.ts';
import { logError, logEvent } from './support-log.ts';

type Driver = typeof import('./driver.ts');
type Status = 'idle' | 'connecting' | 'asking' | 'connected' | 'lost';

class Connection {
  status: Status = $state('idle');
  port: Port | null = $state.raw(null);
  /** Stays while the bridge is lost. */
  info: Bridge['info'] | null = $state.raw(null);
  /** What the latest probe of a real chain found. */
  found: ProbeResult | null = $state.raw(null);
  question: Question | null = $state.raw(null);
  /** Why the last connection failed, or why this one is lost. */
  error: unknown = $state.raw(null);
  /** The bridge that is open, whether or not a chain has been opened on it. */
  bridge: Bridge | null = $state.raw(null);
  /** Holds the heartbeat back, to test the bridge's failsafe. */
  isSilent = false;

  #life: AbortController | null = null;
  #ended: Promise<void> = Promise.resolve();
  /** Ends the wait on a question: true for an answer, false to look at the project again. */
  #reply: ((answered: boolean) => void) | undefined;
  #answering = false;
  /** What the probe found when the chain was last opened. While it holds, a reconnect asks nothing. */
  #accepted: string | null = null;
  #rebooted = false;

  /** Ends any connection and starts one on this port. A failure lands in `error`. */
  connect(port: Port): void {
    const previous = this.disconnect();
    const { signal } = (this.#life = new AbortController());
    this.port = port;
    this.#enter('connecting');
    this.#ended = previous.then(async () => {
      try {
        if (!signal.aborted) await this.#run(port, signal);
      } catch (error) {
        if (signal.aborted) return;
        logError(error);
        this.#reset();
        this.error = error;
      } finally {
        await port.release?.();
      }
    });
  }

  /** Resolves once the port is free. */
  disconnect(): Promise<void> {
    this.#life?.abort();
    this.#reset();
    return this.#ended;
  }

  /** Goes on with this board. One that is not the project's kind gets a project of its own. */
  async answer(board: Board): Promise<void> {
    const inPlace = mayReplace(session.board, board);
    this.#answering = true;
    try {
      await (inPlace ? session.setBoard(board) : openBoard(board));
    } finally {
      this.#answering = false;
    }
    this.#reply?.(true);
  }

  /** Looks at the chain again, as after a wire has been mended. */
  async probeAgain(): Promise<void> {
    if (!session.chain) return this.#reply?.(false);
    const found = await session.chain.probe();
    if (!session.virtual) this.found = found;
  }

  /** The bridge then shows as a drive. It counts as lost, and is found again with new firmware. */
  async rebootToBootloader(): Promise<void> {
    await session.chain?.blackout();
    this.#rebooted = true;
    await this.bridge?.rebootToBootloader();
  }

  /** Keeps the chain in step with the open project. Call it once, from a component. */
  followProject(): void {
    let { id, board, settings } = projects.current;
    // Before the pages' effects, so that another board's picture never reaches this chain.
    $effect.pre(() => {
      const project = projects.current;
      untrack(() => {
        if (project.board === board && project.settings === settings) return;
        if (this.#answering) return;
        const isOther = project.id !== id && wiringKeyOf(project.board) !== wiringKeyOf(board);
        if (this.question) this.#reply?.(false);
        else if (isOther && this.port) this.connect(this.port);
        else void session.applySettings();
      });
      ({ id, board, settings } = project);
    });
  }

  #enter(status: Status): void {
    if (status !== this.status) logEvent(`${status} ${this.port?.api ?? ''}`);
    this.status = status;
  }

  #reset(): void {
    session.detach();
    this.#life = this.port = this.info = this.found = this.question = this.error = null;
    this.#accepted = this.bridge = null;
    this.#rebooted = false;
    this.#enter('idle');
  }

  async #run(first: Port, signal: AbortSignal): Promise<void> {
    const opened = await openBridge(first);
    const { boardId } = opened.info;
    await holdingBridge({ api: first.api, boardId }, async () => {
      let link: { port: Port; bridge: Bridge } | null = { port: first, bridge: opened };
      while (link) {
        const loss = await this.#serve(link.port, link.bridge, signal);
        if (signal.aborted) return;
        const isAwaited = this.#accepted !== null || this.#rebooted;
        if (!isAwaited || !isErrorOfKind(loss, 'disconnected', 'timeout')) throw loss;
        logError(loss);
        this.question = null;
        this.error = loss;
        this.#enter('lost');
        link = await findBridgeAgain(link.port, boardId, signal);
      }
    });
  }

  /** Runs one open bridge to its end, closes it, and gives the reason. */
  async #serve(port: Port, bridge: Bridge, signal: AbortSignal): Promise<unknown> {
    let end!: (reason: unknown) => void;
    const ended = new Promise<never>((_, reject) => (end = reject));
    ended.catch(() => {});
    const unlessEnded = <T>(work: Promise<T>): Promise<T> => Promise.race([ended, work]);
    signal.addEventListener('abort', end);
    bridge.onLost(end);
    wireLog.follow(bridge);
    bridge.onTraffic(({ label, error }) => error && logEvent(`${label}: ${error.message}`));
    let chain: AnyChain | undefined;
    try {
      signal.throwIfAborted();
      this.port = port;
      this.info = bridge.info;
      this.bridge = bridge;
      const driver = await unlessEnded(import('./driver.ts'));
      // The virtual bench is built to the project's board, so there is nothing to find.
      const shape =
        port.api === 'virtual' ? 'virtual' : await this.#agree(bridge, driver, unlessEnded);
      const restore = shape === this.#accepted;
      const opening = driver.Chain.open(bridge, {
        board: session.board,
        ...session.drive,
        ticker: (beat, everyMs) => ticker(() => this.isSilent || beat(), everyMs),
      });
      // It fails once the bridge is closed; if it got through first, its heartbeat must stop.
      opening.then((late) => ended.catch(() => (chain ? undefined : late.close()))).catch(() => {});
      chain = await unlessEnded(opening);
      signal.throwIfAborted();
      chain.subscribe(({ lost }) => lost && end(lost));
      this.#accepted = shape;
      this.error = null;
      await unlessEnded(session.attach(chain, restore));
      this.#enter('connected');
      return await ended;
    } catch (reason) {
      return reason;
    } finally {
      signal.removeEventListener('abort', end);
      if (this.bridge === bridge) this.bridge = null;
      if (chain && session.chain === chain) session.detach();
      await (chain ?? bridge).close().catch(logError);
    }
  }

  /** Resolves once the project has the board to open the chain with, and gives what was found. */
  async #agree(
    bridge: Bridge,
    driver: Driver,
    unlessEnded: <T>(work: Promise<T>) => Promise<T>,
  ): Promise<string> {
    const ask = async (question: Question): Promise<boolean> => {
      this.question = question;
      this.#enter('asking');
      const answered = await unlessEnded(new Promise<boolean>((reply) => (this.#reply = reply)));
      this.question = null;
      this.#enter('connecting');
      return answered;
    };
    let confirmed = false;
    for (;;) {
      const { board, drive } = session;
      if (!driver.canDrive(bridge, board)) {
        await ask({ kind: 'firmware', suggested: board });
        continue;
      }
      if (!confirmed && this.#accepted === null && mustAskFirst(board)) {
        confirmed = await ask({ kind: 'confirm', suggested: board });
        continue;
      }
      const stated = isUndescribed(board) ? undefined : board;
      const found = await unlessEnded(driver.probe(bridge, drive.clockHz, stated));
      const shape = `${found.family}, ${found.bits} bits`;
      this.found = found;
      logEvent(`Probe: ${shape}. ${found.problem?.message ?? ''}`);
      if (shape === this.#accepted) return shape;
      const { kind, suggested } = judgeProbe(found, board);
      if (kind === 'agrees') await session.setBoard(suggested);
      if (kind === 'agrees' || (kind === 'unknown' && confirmed)) return shape;
      if (await ask({ kind, suggested })) return shape;
      confirmed = false;
    }
  }
}

export const connection = new Connection();
