import type { Chain } from '$lib/chain/chain.ts';
import type { ChainSettings } from '$lib/chain/settings.ts';
import type { ScanOptions, ScanResult } from '$lib/chain/types.ts';
import { familyOf } from '$lib/chips/parts.ts';
import { newId } from '$lib/project/project.ts';
import { writeRanges } from '$lib/project/reports/ranges.ts';
import { reportOf, type Scan } from '$lib/project/reports/report.ts';
import type { Report } from '$lib/project/reports/schema.ts';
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
  projectId: string;
}

/** The settings that bear on what a scan finds, as text to compare. */
function bearing(settings: ChainSettings): string {
  return JSON.stringify({ ...settings, dimming: 0, onHostLoss: 0 });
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
    if (!report) return null;
    if (!session.state || session.state.lost) return 'The bridge is no longer connected.';
    if (session.chain !== this.#latest?.chain) return 'The bridge has been connected anew.';
    if (bearing(session.state.settings) !== bearing(report.settings)) {
      return 'The settings have changed.';
    }
    if (writeRanges(records.notFitted) !== report.scan.notFitted) {
      return 'The outputs marked as not fitted have changed.';
    }
    if (session.state.problem && !report.scan.problem) return session.state.problem.message;
    return this.#doubt;
  });

  async scan(): Promise<void> {
    const { chain } = session;
    if (!chain) return;
    const sweepGain = this.sweepGain && familyOf(chain.state.settings.part) === 'pwm';
    await this.job.start((task) => this.read(chain, { ...task, sweepGain }));
  }

  /** Scans, and makes the result the latest once `sumUp` has added what it knows. */
  async read(
    chain: Chain,
    options: ScanOptions,
    sumUp: (result: ScanResult) => Scan = (result) => result,
  ): Promise<void> {
    const { settings } = chain.state;
    const { id: projectId, electrical } = projects.current;
    const { ledSupplyV, forwardMinV, forwardMaxV, seriesOhms } = electrical;
    const { boardId, firmwareVersion, sourceHash } = chain.bridge.info;
    const bridge = { virtual: session.virtual, boardId, firmwareVersion, sourceHash };
    let result: ScanResult;
    try {
      result = await chain.scan({ ...options, notFitted: records.notFitted });
    } catch (error) {
      this.doubt('A later scan did not finish.');
      throw error;
    }
    const report = reportOf(sumUp(result), {
      id: newId(),
      // eslint-disable-next-line svelte/prefer-svelte-reactivity -- read once, and not kept
      time: new Date().toISOString(),
      boardName: '',
      notes: '',
      bridge,
      settings,
      electrical: { ledSupplyV, forwardMinV, forwardMaxV, seriesOhms },
    });
    this.#latest = { report, chain, projectId };
    this.#doubt = null;
    this.#watchAge();
  }

  /** Marks the report as out of date, for a reason that the state does not show. */
  doubt(reason: string): void {
    this.#doubt = reason;
    this.#stopClock?.();
  }

  /** By the wall clock, which runs on while a laptop sleeps. */
  #watchAge(): void {
    const staleAtMs = Date.now() + FRESH_MINUTES * 60_000;
    this.#stopClock?.();
    this.#stopClock = ticker(() => {
      if (Date.now() >= staleAtMs) this.doubt(`It is more than ${FRESH_MINUTES} minutes old.`);
    }, 5000);
  }
}

export const scanner = new Scanner();
