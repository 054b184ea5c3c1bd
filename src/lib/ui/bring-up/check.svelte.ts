/** The bring-up check on the app's connection. It lasts across pages, so a board can be put right. */
import { untrack } from 'svelte';
import { version } from '$app/environment';
import { bringUpReport, bringUpText } from '$lib/diagnostics/bring-up/report.ts';
import { BringUp, type RunState } from '$lib/diagnostics/bring-up/run.ts';
import type { Host } from '$lib/diagnostics/bring-up/types.ts';
import { connection } from '../connect/connection.svelte.ts';
import { firmware } from '../connect/firmware.svelte.ts';
import { API_NAMES } from '../connect/ports.ts';
import { loggedEvents } from '../connect/support-log.ts';
import { scanner } from '../diagnostics/scanner.svelte.ts';
import { download } from '../kit/download.ts';
import { output } from '../paint/output.svelte.ts';
import { session } from '../shell/session.svelte.ts';

/** The emulator skips through the silence, and the user still needs a moment to see the dark. */
const VIRTUAL_DARK_MS = 1000;

function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve();
    setTimeout(resolve, ms);
    signal.addEventListener('abort', () => resolve());
  });
}

/** Whether the check has the LEDs in place of Paint. */
let hasLeds = false;

function takeLeds(levels: Uint16Array | null): Uint16Array {
  const picture = levels ?? new Uint16Array(session.geometry.channels);
  hasLeds = true;
  output.stop();
  output.override(picture);
  return picture;
}

/** Paint's picture must not light by itself on a board that may just have failed. */
function returnLeds(): void {
  if (!hasLeds) return;
  hasLeds = false;
  if (output.wireLevels.some(Boolean)) void session.blackout();
  output.override(null);
}

const host: Host = {
  get board() {
    return session.board;
  },
  get drive() {
    return session.drive;
  },
  get bridge() {
    return connection.status === 'connecting' ? null : connection.bridge;
  },
  get chain() {
    return connection.status === 'connected' ? session.chain : null;
  },
  get virtual() {
    return session.virtual;
  },
  get link() {
    return connection.port && API_NAMES[connection.port.api];
  },
  bundledFirmware: firmware.version,

  async show(levels) {
    if (levels && session.blocked) throw session.blocked;
    const picture = takeLeds(levels);
    // Before any wait, so that a blackout that comes later stays in force.
    if (levels) void session.resume();
    await session.applySettings();
    if (session.picture.every((level, at) => level === picture[at])) await session.show(picture);
    if (levels && (session.blocked || session.error)) throw session.blocked ?? session.error;
  },

  async fallSilent(ms, signal) {
    const { bench } = session;
    const speak = (): void => void (connection.isSilent = false);
    connection.isSilent = !signal.aborted;
    signal.addEventListener('abort', speak);
    try {
      if (bench) await pause(VIRTUAL_DARK_MS, signal).then(() => bench.idle(ms));
      await pause(bench ? VIRTUAL_DARK_MS : ms, signal);
    } finally {
      if (!signal.aborted) speak();
    }
  },
};

class Check {
  /** Null until the first check begins. */
  run: BringUp | null = $state.raw(null);
  state: RunState | null = $state.raw(null);
  notes = $state('');

  begin(): void {
    this.run?.stop();
    this.run = new BringUp(host, (state) => {
      this.state = state;
      if (state.phase === 'halted' && state.attempts[state.index].at(-1)?.outcome === 'failed') {
        scanner.contradict('A step of the bring-up check has failed since.');
      }
      if (state.phase === 'ended') returnLeds();
      // A reconnect would bring Paint's picture back while the user is watching for dark.
      else if (!hasLeds) takeLeds(null);
    });
    this.run.open(0);
  }

  /** Call it from the page. Away from the page, the check runs nothing and lights nothing. */
  follow(): void {
    $effect(() => connection.bridge?.onTraffic((entry) => this.run?.record(entry)));
    $effect(() => {
      void [session.board, session.drive, host.bridge, host.chain];
      untrack(() => this.run?.refresh('The connection, the board or its settings changed.'));
    });
    $effect(() => {
      const stopListening = session.onBlackout(() => this.run?.interrupt('Blackout stopped it.'));
      return () => {
        stopListening();
        this.run?.interrupt('The user left the page.');
        returnLeds();
      };
    });
  }

  save(format: 'txt' | 'json'): void {
    const { virtual, link, board, drive: settings } = host;
    const report = bringUpReport(
      this.state!.attempts,
      { virtual, link, bridge: connection.info, board, settings },
      { app: version, browser: navigator.userAgent, notes: this.notes, events: loggedEvents() },
    );
    const name = `sinkbench-bring-up${report.virtual ? '-virtual' : ''}.${format}`;
    if (format === 'txt') download(name, bringUpText(report), 'text/plain;charset=utf-8');
    else download(name, JSON.stringify(report, null, 1), 'application/json');
  }
}

export const check = new Check();
