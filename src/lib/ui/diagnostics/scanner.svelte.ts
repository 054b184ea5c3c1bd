import type { Chain } from '$lib/chain/chain.ts';
import type { Board } from '$lib/board/types.ts';
import type { DriveSettings } from '$lib/chain/settings.ts';
import type { ScanOptions } from '$lib/chain/types.ts';
import { newId } from '$lib/project/project.ts';
import type { BoardScan } from '$lib/diagnostics/types.ts';
import { reportOf, type Scan } from '$lib/diagnostics/reports/report.ts';
import type { Report } from '$lib/diagnostics/reports/schema.ts';
import { verdictOf } from '$lib/diagnostics/verdict.ts';
import { rig } from '$lib/ui/bench/rig.svelte.ts';
import { ticker } from '$lib/ui/kit/ticker.ts';
import { projects } from '$lib/ui/projects/projects.svelte.ts';
import { session } from '$lib/ui/shell/session.svelte.ts';
import { Job } from './job.svelte.ts';
import { records } from './records.svelte.ts';

/** Boards get swapped under a bridge that stays plugged in, and nothing on the wire tells. */
const FRESH_MINUTES = 5;

interface Latest {
  report: Report;
  chain: Chain;
  board: Board;
  projectId: string;
  virtualBoard: string;
  /** Chips that do not answer are a problem of the chain, and yet the others can be scanned. */
  knownProblem: string | undefined;
}

/** The settings that bear on what a scan finds, as text to compare. */
function bearing(settings: DriveSettings): string {
  return JSON.stringify({ ...settings, dimming: 0, onHostLoss: 0 });
}

function virtualBoard(): string {
  return JSON.stringify([rig.faults, rig.fitted]);
}

/** The latest scan, and whether it still speaks for the board. It lasts across pages. */
class Scanner {
  readonly job = new Job();
  sweepGain = $state(false);
  #latest: Latest | null = $state.raw(null);
  #doubt: string | null = $state(null);
  #stopClock: (() => void) | null = null;

  report: Report | null = $derived(
    this.#latest?.projectId === projects.current.id ? this.#latest.report : null,
  );

  /** Why the report is out of date; null while it is not. */
  staleness: string | null = $derived.by(() => {
    const { report } = this;
    const latest = this.#latest;
    if (!report || !latest) return null;
    if (!session.state || session.state.lost) return 'The bridge is no longer connected.';
    if (session.chain !== latest.chain) return 'The bridge has been connected anew.';
    if (bearing(session.drive) !== bearing(report.settings)) return 'The settings have changed.';
    if (session.board !== latest.board) return 'The board’s description has changed.';
    if (virtualBoard() !== latest.virtualBoard) return 'The virtual board has been changed.';
    const { problem } = session.state;
    if (problem && !report.scan?.problem && problem.message !== latest.knownProblem) {
      return problem.message;
    }
    return this.#doubt;
  });

  async scan(): Promise<void> {
    const chain = session.chain as Chain | null;
    if (!chain) return;
    await this.job.start((task) => this.read(chain, { ...task, sweepGain: this.sweepGain }));
  }

  /** Scans, and makes the result the latest once `sumUp` has added what it knows. */
  async read(
    chain: Chain,
    options: ScanOptions,
    sumUp: (result: BoardScan) => Scan = (result) => result,
  ): Promise<void> {
    // A change that is still on its way would be in the scan, and not in the report.
    await session.applySettings();
    const settings = session.drive;
    const project = projects.current;
    const scanned = {
      chain,
      board: project.board,
      projectId: project.id,
      virtualBoard: virtualBoard(),
    };
    const { boardId, firmwareVersion, sourceHash } = chain.bridge.info;
    const bridge = { virtual: session.virtual, boardId, firmwareVersion, sourceHash };
    let result: BoardScan;
    try {
      result = await chain.scan({ ...options, notFitted: records.notFitted });
    } catch (error) {
      this.#outdate('A later scan did not finish.');
      throw error;
    }
    const report = reportOf(
      { ...sumUp(result), board: project.board },
      {
        id: newId(),
        time: new Date().toISOString(),
        boardName: '',
        notes: '',
        bridge,
        settings,
      },
    );
    this.#latest = { ...scanned, report, knownProblem: chain.state.problem?.message };
    this.#doubt = null;
    this.#watchAge();
  }

  /** Another test has found a fault, so a scan that found none no longer stands. */
  contradict(reason: string): void {
    if (this.report && verdictOf(this.report).level === 'good') this.#outdate(reason);
  }

  #outdate(reason: string): void {
    this.#doubt = reason;
    this.#stopClock?.();
  }

  /** By the wall clock, which runs on while a laptop sleeps. */
  #watchAge(): void {
    const staleAtMs = Date.now() + FRESH_MINUTES * 60_000;
    this.#stopClock?.();
    this.#stopClock = ticker(() => {
      if (Date.now() >= staleAtMs) this.#outdate(`It is more than ${FRESH_MINUTES} minutes old.`);
    }, 5000);
  }
}

export const scanner = new Scanner();
