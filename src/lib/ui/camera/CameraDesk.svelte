<!--
  @component
  The camera page: aim, then map or check, then the result.
-->
<script lang="ts" module>
  import { Draft } from './draft.svelte.ts';

  /** A map takes time to film and correct, so a visit to another page does not discard it. */
  let draft: Draft | null = $state.raw(null);

  // It is in no project yet, so a reload would lose it, from whichever page.
  globalThis.addEventListener?.('beforeunload', (event) => {
    if (draft && !draft.isOutdated) event.preventDefault();
  });
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { resolve } from '$app/paths';
  import { placesOf } from '$lib/board/places.ts';
  import type { Board } from '$lib/board/types.ts';
  import type { CameraStage } from '$lib/camera/types.ts';
  import type { Scan } from '$lib/diagnostics/reports/report.ts';
  import type { Report } from '$lib/diagnostics/reports/schema.ts';
  import { scanObstacle } from '$lib/diagnostics/scan/scan.ts';
  import { isErrorOfKind } from '$lib/errors.ts';
  import { withEveryOutput } from '$lib/studio/wizard.ts';
  import { conditionsNow, scanner } from '../diagnostics/scanner.svelte.ts';
  import { watcher } from '../diagnostics/watcher.svelte.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Lazy from '../kit/Lazy.svelte';
  import Notice from '../kit/Notice.svelte';
  import Progress from '../kit/Progress.svelte';
  import Select from '../kit/Select.svelte';
  import Switch from '../kit/Switch.svelte';
  import BlockedNotice from '../shell/BlockedNotice.svelte';
  import NeedsChain from '../shell/NeedsChain.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { reportOfCheck } from './check-report.ts';
  import FlashWarning from './FlashWarning.svelte';
  import Preview from './Preview.svelte';
  import { Viewfinder, VIRTUAL } from './viewfinder.svelte.ts';
  import { virtualSet } from './virtual-source.svelte.ts';
  import VirtualTroubles from './VirtualTroubles.svelte';

  type Job = 'map' | 'check';
  const STAGES: Record<CameraStage, string> = {
    lag: 'Measuring the camera’s lag',
    level: 'Choosing the brightness',
    patterns: 'Filming the patterns',
    doubtful: 'Going back to doubtful LEDs',
  };

  const finder = new Viewfinder();
  const work = new Action();
  let report: Report | null = $state.raw(null);
  let replaced: { before: Board; after: Board } | null = $state.raw(null);
  let outdated = $state(false);
  let warningOf: Job | null = $state(null);
  let scanToo = $state(true);
  let warned = false;

  const { board, chain, bench } = $derived(session);
  const hasLayout = $derived(placesOf(board) !== null);
  const canScan = $derived(scanObstacle(board) === null);
  const ready = $derived(Boolean(chain && finder.source) && !session.blocked && !work.busy);
  const cameras = $derived([
    ...(bench ? [{ value: VIRTUAL, label: 'Virtual camera' }] : []),
    ...(finder.choice === '' || finder.webcams.length === 0
      ? [{ value: '', label: 'This computer’s camera' }]
      : []),
    ...finder.webcams.map(({ deviceId, label }, at) => ({
      value: deviceId,
      label: label || `Camera ${at + 1}`,
    })),
  ]);

  function stop(): void {
    finder.cancel();
    if (finder.aiming) finder.lightForAiming(false);
  }

  $effect(() => {
    void finder.list();
    const forget = session.onBlackout(stop);
    return () => {
      forget();
      finder.turnOff();
    };
  });

  // A result speaks only for the board that was filmed.
  $effect(() => {
    void board;
    untrack(stop);
    report = null;
  });

  $effect(() => {
    if (!draft?.isOutdated) return;
    outdated = true;
    draft = null;
  });

  // Whatever failed for want of the bridge or the camera is over once that is back.
  $effect(() => {
    if (chain && finder.source) work.error = null;
  });

  $effect(() => {
    void [bench, virtualSet.board, virtualSet.troubles, virtualSet.scrambled];
    untrack(() => {
      if (finder.choice === VIRTUAL && (finder.source || !bench)) void finder.turnOn();
      else if (bench && !finder.source && finder.choice === '') finder.choice = VIRTUAL;
    });
  });

  async function start(job: Job): Promise<void> {
    warningOf = warned ? null : job;
    if (!warned || !chain) return;
    const [filmed, via, conditions] = [board, chain, conditionsNow(chain)];
    // Its scans would flash between the patterns.
    watcher.end('The watch stopped when the camera began to film.');
    watcher.job.cancel();
    replaced = null;
    outdated = false;
    await work.run(async () => {
      if (job === 'map') return void (draft = new Draft(filmed, await finder.film(job, via)));
      const check = await finder.film(job, via).catch((error: unknown) => {
        // The camera cannot tell a board that is out of view from one that has gone dark.
        if (!isErrorOfKind(error, 'cancelled'))
          scanner.contradict('A later check by camera failed.');
        throw error;
      });
      if (check.verdict === 'faults') scanner.contradict('The camera has seen a fault since.');
      let scan: Scan | null = null;
      try {
        if (canScan && scanToo) scan = await via.scan();
      } finally {
        // What the camera saw stands, even if the scan is refused or cut short.
        if (filmed === session.board) {
          report = reportOfCheck(via, filmed, check, scan);
          scanner.take(via, report, conditions);
        }
      }
    });
  }

  function startWarned(): void {
    warned = true;
    void start(warningOf!);
  }

  async function accept(map: Draft): Promise<void> {
    const [before, after] = [board, map.layOut(board)];
    if (finder.choice === VIRTUAL) virtualSet.noteMapped(after);
    draft = null;
    await session.setBoard(after).catch((error: unknown) => {
      draft = map;
      throw error;
    });
    replaced = { before, after };
  }
</script>

{#if !chain}<NeedsChain to="map or check it with a camera" compact />{/if}
<BlockedNotice />
<ErrorNotice error={finder.opening.error} ondismiss={() => (finder.opening.error = null)} />
<ErrorNotice error={work.error} ondismiss={() => (work.error = null)} />
{#if outdated}
  <Notice tone="warn" ondismiss={() => (outdated = false)}>
    The board’s chips, wiring or LEDs have changed since it was filmed, so its map was discarded.
    Map it again.
  </Notice>
{/if}
{#if replaced?.after === board}
  {@const { before } = replaced}
  <Notice tone="ok" ondismiss={() => (replaced = null)}>
    The map is now the board’s layout.
    {#snippet actions()}
      <Button size="sm" href={resolve('/paint')}>Paint on it</Button>
      <Button size="sm" onclick={() => work.run(() => session.setBoard(before))}>Undo</Button>
    {/snippet}
  </Notice>
{/if}

{#if draft}
  <Lazy
    load={() => import('./MapReview.svelte')}
    props={{
      draft,
      onaccept: () => work.run(() => accept(draft!)),
      ondiscard: () => (draft = null),
    }}
  />
{:else if report}
  <Lazy
    load={() => import('./CheckResult.svelte')}
    props={{ report, onclose: () => (report = null) }}
  />
{/if}
<div
  hidden={Boolean(draft || report)}
  class="grid items-start gap-3 lg:grid-cols-[minmax(0,1fr)_22rem]"
>
  <Preview {finder} />
  <Card>
    <div class="flex items-end gap-2">
      <Select
        label="Camera"
        class="min-w-0 grow"
        options={cameras}
        value={finder.choice}
        disabled={work.busy}
        onchange={(choice) => (finder.source ? finder.turnOn(choice) : (finder.choice = choice))}
      />
      {#if finder.source}<Button onclick={() => finder.turnOff()}>Turn off</Button>{/if}
    </div>
    <Switch
      label="Light the board for aiming"
      checked={finder.aiming}
      disabled={!ready}
      onchange={(lit) => finder.lightForAiming(lit)}
    />
    {#if finder.progress}
      <Progress
        label={STAGES[finder.progress.stage]}
        value={finder.progress.done}
        oncancel={() => finder.cancel()}
      />
    {/if}
    <div class="space-y-1.5 border-t pt-3">
      <Button
        variant={hasLayout ? 'secondary' : 'primary'}
        disabled={!ready}
        onclick={() => start('map')}
      >
        Map the board
      </Button>
      <p class="text-muted">Finds each output’s place and colour, in about 15 seconds.</p>
      {#if withEveryOutput(board) !== board}
        <Switch
          label="Also try outputs that the layout leaves out"
          checked={finder.everyOutput}
          disabled={work.busy}
          onchange={(on) => (finder.everyOutput = on)}
        />
      {/if}
    </div>
    <div class="space-y-1.5 border-t pt-3">
      <Button
        variant={hasLayout ? 'primary' : 'secondary'}
        disabled={!ready || !hasLayout}
        onclick={() => start('check')}
      >
        Check the LEDs
      </Button>
      <p class="text-muted">
        Finds LEDs that are dark, dim, stuck on or lit with another.
        {#if !hasLayout}It needs a layout, so map the board first.{/if}
      </p>
      {#if canScan && hasLayout}
        <Switch
          label="Scan electrically too"
          checked={scanToo}
          disabled={work.busy}
          onchange={(on) => (scanToo = on)}
        />
      {/if}
    </div>
  </Card>
  {#if finder.choice === VIRTUAL}
    <div class="lg:col-span-2"><VirtualTroubles disabled={work.busy} /></div>
  {/if}
</div>

<FlashWarning open={warningOf !== null} oncancel={() => (warningOf = null)} onstart={startWarned} />
