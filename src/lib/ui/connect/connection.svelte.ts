/** The life of a connection: open, probe, ask if need be, serve, and find the bridge again. */
import { untrack } from 'svelte';
import { Chain } from '$lib/chain/chain.ts';
import { probe } from '$lib/chain/probe.ts';
import type { ProbeResult } from '$lib/chain/types.ts';
import { isErrorOfKind } from '$lib/errors.ts';
import type { Bridge } from '$lib/protocol/bridge.ts';
import { ticker } from '../kit/ticker.ts';
import { projects } from '../projects/projects.svelte.ts';
import { session } from '../shell/session.svelte.ts';
import { wireLog } from '../wire/log.svelte.ts';
import { holdingBridge } from './locks.ts';
import { findBridgeAgain, openBridge } from './open-bridge.ts';
import type { Port } from './ports.ts';
import { changesForShape, judgeProbe, type ChainShape, type Question } from './question.ts';
import { logError, logEvent } from './support-log.ts';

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

  #life: AbortController | null = null;
  #ended: Promise<void> = Promise.resolve();
  #answered: (() => void) | undefined;
  /** The probe that the chain was last opened on. While it holds, a reconnect asks nothing. */
  #accepted: string | null = null;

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

  /** Throws, and goes on asking, if the project's other settings are unsafe for this part. */
  async answer(shape: ChainShape): Promise<void> {
    await session.configure(changesForShape(session.settings, shape));
    this.#answered?.();
  }

  /** The bridge then shows as a drive. It counts as lost, and is found again with new firmware. */
  async rebootToBootloader(): Promise<void> {
    const { chain } = session;
    await chain?.blackout();
    await chain?.bridge.rebootToBootloader();
  }

  /** Keeps the chain in step with the open project. Call it once, from a component. */
  followProject(): void {
    let { id, board, settings } = projects.current;
    // Before the pages' effects, so that another board's picture never reaches this chain.
    $effect.pre(() => {
      const project = projects.current;
      untrack(() => {
        if (
          project.id !== id &&
          JSON.stringify([project.board, project.settings]) !== JSON.stringify([board, settings])
        ) {
          if (this.port) this.connect(this.port);
        } else if (project.board !== board || project.settings !== settings) {
          session.applySettings().catch(logError);
        }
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
    this.#accepted = null;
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
        if (this.#accepted === null || !isErrorOfKind(loss, 'disconnected', 'timeout')) throw loss;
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
    let chain: Chain | undefined;
    try {
      signal.throwIfAborted();
      this.port = port;
      this.info = bridge.info;
      // The virtual bench is built to the project's part and length, so there is nothing to find.
      const found =
        port.api === 'virtual' ? null : await unlessEnded(probe(bridge, session.settings.clockHz));
      const shape = `${found?.family} × ${found?.chips}`;
      const restore = shape === this.#accepted;
      this.found = found;
      if (found) logEvent(`Probe: ${shape}. ${found.problem?.message ?? ''}`);
      if (found && !restore) await unlessEnded(this.#agree(found));
      const opening = Chain.open(bridge, { ...session.settings, ticker });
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
      if (chain && session.chain === chain) session.detach();
      await (chain ?? bridge).close().catch(logError);
    }
  }

  /** Resolves once the project has the part and length to open the chain with. */
  async #agree(found: ProbeResult): Promise<void> {
    const verdict = judgeProbe(found, session.settings);
    if (!('kind' in verdict)) return session.configure(verdict);
    this.question = verdict;
    this.#enter('asking');
    await new Promise<void>((resolve) => (this.#answered = resolve));
    this.question = null;
    this.#enter('connecting');
  }
}

export const connection = new Connection();
