<!--
  @component
  The one button, what it will do, and the verdict.
-->
<script lang="ts">
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import Square from '@lucide/svelte/icons/square';
  import { resolve } from '$app/paths';
  import { scanPeakMa, scanWarnings } from '$lib/diagnostics/advice.ts';
  import { canSweep } from '$lib/diagnostics/scan/plan.ts';
  import { channelList, statusesOf } from '$lib/diagnostics/reports/report.ts';
  import Button from '$lib/ui/kit/Button.svelte';
  import Card from '$lib/ui/kit/Card.svelte';
  import ErrorNotice from '$lib/ui/kit/ErrorNotice.svelte';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import Progress from '$lib/ui/kit/Progress.svelte';
  import Switch from '$lib/ui/kit/Switch.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import { formatQuantity } from '$lib/units.ts';
  import { records } from './records.svelte.ts';
  import { scanner } from './scanner.svelte.ts';
  import { TOOL_LABELS, toolsFor, type Tool } from './tools.ts';
  import VerdictPanel from './VerdictPanel.svelte';
  import { watcher } from './watcher.svelte.ts';

  const { onopen }: { onopen: (tool: Tool) => void } = $props();

  const { job } = scanner;
  const settings = $derived(session.settings);
  const warnings = $derived(scanWarnings(session.board, session.drive));
  const options = $derived({ notFitted: records.notFitted, sweepGain: scanner.sweepGain });
  const peakMa = $derived(scanPeakMa(session.board, session.drive, options));
  const missing = $derived([
    ...(settings.rextOhms === null ? ['R-EXT to know the current'] : []),
    ...(session.board.ledSupplyV === null || session.board.forwardV === null
      ? ['the voltages to be warned of false shorts']
      : []),
  ]);

  /** One clean scan does not clear a joint that a watch has caught. */
  const flaky = $derived.by(() => {
    const statuses = scanner.report && !scanner.staleness ? statusesOf(scanner.report) : [];
    return [...watcher.log.failed].filter((channel) => statuses[channel] === 'good');
  });
</script>

<Card>
  {#if session.chain}
    <div class="flex flex-wrap items-center gap-x-6 gap-y-4">
      {#if watcher.running}
        <Button size="lg" icon={Square} onclick={() => watcher.stop()}>Stop watching</Button>
      {:else}
        <Button
          variant="primary"
          size="lg"
          icon={ScanSearch}
          class="max-sm:w-full sm:min-w-40"
          busy={job.busy || watcher.job.busy}
          onclick={() => scanner.scan()}
        >
          Scan
        </Button>
      {/if}
      <p class="grow basis-64 text-muted">
        A scan flashes every LED at full level{#if peakMa}, and draws up to {formatQuantity(
            peakMa / 1000,
            'A',
          )} at once{/if}.
        {#if missing.length > 0}
          On the <a href={resolve('/gain')}>Gain page</a>, give {missing.join(', and ')}.
        {/if}
      </p>
      {#if canSweep(session.board)}
        <Switch
          label="Sweep the gain"
          hint="Tells hard faults from voltage trouble."
          checked={scanner.sweepGain}
          disabled={watcher.running}
          onchange={(on) => (scanner.sweepGain = on)}
        />
      {/if}
    </div>
    {#if !scanner.report || scanner.staleness}
      {#each warnings as { code, message } (code)}<Notice tone="warn">{message}</Notice>{/each}
    {/if}
  {/if}
  <ErrorNotice error={job.error} />
  {#if job.busy}
    <Progress label="Scanning" value={job.progress} oncancel={() => job.cancel()} />
  {/if}
  <div
    aria-live={watcher.running ? 'off' : 'polite'}
    class="flex flex-col gap-4 not-has-[*]:absolute"
  >
    {#if scanner.report && !job.busy}
      {@const { report, staleness } = scanner}
      <VerdictPanel {report} {staleness}>
        <div class="flex flex-wrap gap-2 pt-1">
          {#each toolsFor(report) as tool (tool)}
            <Button size="sm" onclick={() => onopen(tool)}>{TOOL_LABELS[tool]}</Button>
          {/each}
        </div>
      </VerdictPanel>
      {#if flaky.length > 0}
        <Notice tone="warn" title="One scan does not clear a flaky joint">
          {channelList(session.board, flaky)} failed in the last watch. Watch again to prove a repair.
        </Notice>
      {/if}
    {:else if session.state?.problem && !job.busy}
      {@const { message, causes } = session.state.problem}
      <Notice tone="warn" title={message} steps={causes} />
    {/if}
  </div>
</Card>
