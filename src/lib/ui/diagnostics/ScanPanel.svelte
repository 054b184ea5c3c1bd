<!--
  @component
  The tests that this board can take, and the latest verdict.
-->
<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera';
  import Eye from '@lucide/svelte/icons/eye';
  import Printer from '@lucide/svelte/icons/printer';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import Square from '@lucide/svelte/icons/square';
  import { resolve } from '$app/paths';
  import { channelList } from '$lib/diagnostics/reports/report.ts';
  import { scanObstacle } from '$lib/diagnostics/scan/obstacles.ts';
  import { canSweep } from '$lib/diagnostics/scan/plan.ts';
  import Button from '$lib/ui/kit/Button.svelte';
  import ErrorNotice from '$lib/ui/kit/ErrorNotice.svelte';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import Progress from '$lib/ui/kit/Progress.svelte';
  import Switch from '$lib/ui/kit/Switch.svelte';
  import BlockedNotice from '$lib/ui/shell/BlockedNotice.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import { eye } from './eye-check.svelte.ts';
  import FaultList from './FaultList.svelte';
  import type { Finder } from './finder.svelte.ts';
  import { printReport } from './print.ts';
  import { records } from './records.svelte.ts';
  import ScanAdvice from './ScanAdvice.svelte';
  import { scanner } from './scanner.svelte.ts';
  import { TOOL_LABELS, toolsFor, type Tool } from './tools.ts';
  import VerdictPanel from './VerdictPanel.svelte';
  import { watcher } from './watcher.svelte.ts';

  const { finder, onopen }: { finder: Finder; onopen: (tool: Tool) => void } = $props();

  const { job } = scanner;
  const { report, staleness } = $derived(scanner);
  const obstacle = $derived(scanObstacle(session.board));
  const problem = $derived(session.state?.problem);
  const busy = $derived(job.busy || watcher.job.busy);

  /** One clean scan does not clear a joint that a watch has caught. */
  const flaky = $derived(
    staleness ? [] : [...watcher.log.failed].filter((at) => finder.statuses[at] === 'good'),
  );
</script>

{#snippet blinkButton(channel: number)}
  <Button
    size="sm"
    pressed={finder.isBlinking('led', channel)}
    onclick={() => finder.toggle('led', channel)}
  >
    Blink
  </Button>
{/snippet}

{#if session.chain}
  <div class="flex flex-wrap gap-2">
    {#if watcher.running}
      <Button size="lg" icon={Square} class="grow" onclick={() => watcher.stop()}>
        Stop watching
      </Button>
    {:else if !obstacle}
      <Button
        variant="primary"
        size="lg"
        icon={ScanSearch}
        class="grow"
        {busy}
        onclick={() => scanner.scan()}
      >
        Scan
      </Button>
    {/if}
    <Button
      variant={obstacle ? 'primary' : 'secondary'}
      size={obstacle ? 'lg' : 'md'}
      class={[obstacle && 'grow']}
      icon={Eye}
      disabled={job.busy || !session.geometry.fitted.includes(1)}
      onclick={() => eye.start()}
    >
      Check by eye
    </Button>
    <Button icon={Camera} href={resolve('/camera')}>Camera</Button>
  </div>
  <BlockedNotice />
  {#if obstacle}
    <p class="text-muted">{obstacle.message}</p>
  {:else}
    {#if canSweep(session.board)}
      <Switch
        label="Sweep the gain"
        hint="Tells hard faults from voltage trouble."
        checked={scanner.sweepGain}
        disabled={watcher.running}
        onchange={(on) => (scanner.sweepGain = on)}
      />
    {/if}
    <ScanAdvice full={!report?.scan || staleness !== null} />
  {/if}
{/if}
<ErrorNotice error={job.error} />
{#if job.busy}
  <Progress label="Scanning" value={job.progress} oncancel={() => job.cancel()} />
{/if}
<div
  aria-live={watcher.running ? 'off' : 'polite'}
  class="flex flex-col gap-3 not-has-[*]:absolute"
>
  {#if report && !job.busy}
    <VerdictPanel {report} {staleness}>
      <div class="flex flex-wrap gap-2">
        {#each staleness ? ['keep' as const] : toolsFor(report) as tool (tool)}
          <Button size="sm" onclick={() => onopen(tool)}>{TOOL_LABELS[tool]}</Button>
        {/each}
        <Button size="sm" icon={Printer} onclick={() => printReport(records.asKept(report))}>
          Print
        </Button>
      </div>
    </VerdictPanel>
    {#if flaky.length > 0}
      <Notice tone="warn" title="One scan does not clear a flaky joint">
        {channelList(session.board, flaky)} failed in the last watch. Watch again to prove a repair.
      </Notice>
    {/if}
  {:else if problem && problem.code !== obstacle?.code && !job.busy}
    <Notice tone="warn" title={problem.message} steps={problem.causes} />
  {/if}
</div>
{#if report}
  <FaultList
    {report}
    label={staleness || job.busy ? 'Faults of the last test' : 'Faults'}
    actions={session.chain && finder.report ? blinkButton : undefined}
  />
{/if}
