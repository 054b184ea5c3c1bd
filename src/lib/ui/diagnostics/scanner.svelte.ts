import type { AnyChain, Chain } from '$lib/chain/chain.ts';
import { numberingOf } from '$lib/board/places.ts';
import type { Board } from '$lib/board/types.ts';
import type { DriveSettings } from '$lib/chain/settings.ts';
import type { ScanOptions } from '$lib/chain/types.ts';
import { newId } from '$lib/project/project.ts';
import type { BoardScan } from '$lib/diagnostics/types.ts';
import { reportOf, type ReportContext, type Scan } from '$lib/diagnostics/reports/report.ts';
import type { Report } from '$lib/diagnostics/reports/schema.ts';
import { withSeenFaults } from '$lib/diagnostics/seen-earlier.ts';
import { verdictOf } from '$lib/diagnostics/verdict.ts';
import { rig } from '$lib/ui/bench/rig.svelte.ts';
import { ticker } from '$lib/ui/kit/ticker.ts';
import { projects } from '$lib/ui/projects/projects.svelte.ts';
import { session } from '$lib/ui/shell/session.svelte.ts';
import { Job } from './job.svelte.ts';
import { recallReport, rememberReport, type LastReport } from './last-report.ts';
import { records } from './records.svelte.ts';

/** Boards get swapped under a bridge that stays plugged in, and nothing on the wire tells. */
const FRESH_MINUTES = 5;
const FRESH_MS = FRESH_MINUTES * 60_000;

/** What a test was made on. */
interface Conditions {
  chain: AnyChain;
  board: Board;
  projectId: string;
  virtualBoard: string;
}

interface Latest extends LastReport {
  /** A result from before a reload has none. */
  conditions?: Conditions;
  /** Chips that do not answer are a problem of the chain, and yet the others can be scanned. */
  knownProblem?: string;
}

/** The settings that bear on what a scan finds, as text to compare. */
function bearing(settings: DriveSettings): string {
  return JSON.stringify({ ...settings, dimming: 0, onHostLoss: 0 });
}

function virtualBoard(): string {
  return JSON.stringify([rig.faults, rig.fitted]);
}

export function conditionsNow(chain: AnyChain): Conditions {
  const { board, id } = projects.current;
  return { chain, board, projectId: id, virtualBoard: virtualBoard() };
}

/** The heading of a report that is made now. */
export function reportContext(chain: AnyChain): ReportContext {
  const { boardId, firmwareVersion, sourceHash } = chain.bridge.info;
  return {
    id: newId(),
    // eslint-disable-next-line svelte/prefer-svelte-reactivity -- It is read once, as text.
    time: new Date().toISOString(),
    boardName: '',
    notes: '',
    bridge: { virtual: session.virtual, boardId, firmwareVersion, sourceHash },
    settings: session.drive,
  };
}

/** The latest scan or check by eye or camera, and whether it still speaks for the board. */
class Scanner {
  readonly job = new Job();
  sweepGain = $state(false);
  #latest: Latest | null = $state.raw(recallReport());
  /** The latest check by eye or camera, which later scans do not overrule while it is fresh. */
  #check: (Conditions & { report: Report }) | null = null;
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
    const { conditions } = latest;
    if (!conditions) return 'It is from before the page was loaded.';
    if (!session.state || session.state.lost) return 'The bridge is no longer connected.';
    if (session.chain !== conditions.chain) return 'The bridge has been connected anew.';
    if (bearing(session.drive) !== bearing(report.settings)) return 'The settings have changed.';
    if (session.board !== conditions.board) return 'The board’s description has changed.';
    if (virtualBoard() !== conditions.virtualBoard) return 'The virtual board has been changed.';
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
    const [context, conditions] = [reportContext(chain), conditionsNow(chain)];
    let result: BoardScan;
    try {
      result = await chain.scan(options);
    } catch (error) {
      this.#outdate('A later scan did not finish.');
      throw error;
    }
    const alone = { ...sumUp(result), board: conditions.board };
    const check = this.#freshCheck(conditions);
    const scan = check ? withSeenFaults(alone, check) : alone;
    this.take(chain, reportOf(scan, { ...context, time: new Date().toISOString() }), conditions);
  }

  /** Makes a report the latest. */
  take(chain: AnyChain, report: Report, conditions: Conditions = conditionsNow(chain)): void {
    const last = { projectId: conditions.projectId, report };
    this.#latest = { ...last, conditions, knownProblem: chain.state.problem?.message };
    if (report.sight) this.#check = { ...conditions, report };
    rememberReport(last);
    records.storeProject();
    this.#doubt = null;
    this.#watchAge();
  }

  /** Another test has found a fault, so a scan that found none no longer stands. */
  contradict(reason: string): void {
    if (this.report && verdictOf(this.report).level === 'good') this.#outdate(reason);
  }

  #freshCheck({ chain, board, virtualBoard }: Conditions): Report | null {
    const check = this.#check;
    if (check?.chain !== chain || check.virtualBoard !== virtualBoard) return null;
    const isFresh = Date.now() - Date.parse(check.report.time) < FRESH_MS;
    return isFresh && numberingOf(check.board) === numberingOf(board) ? check.report : null;
  }

  #outdate(reason: string): void {
    this.#doubt = reason;
    this.#stopClock?.();
  }

  /** By the wall clock, which runs on while a laptop sleeps. */
  #watchAge(): void {
    const staleAtMs = Date.now() + FRESH_MS;
    this.#stopClock?.();
    this.#stopClock = ticker(() => {
      if (Date.now() >= staleAtMs) this.#outdate(`It is more than ${FRESH_MINUTES} minutes old.`);
    }, 5000);
  }
}

export const scanner = new Scanner();
