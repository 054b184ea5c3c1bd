<!--
  @component
  The one button, what it will do, and the verdict.
-->
<script lang="ts">
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import Square from '@lucide/svelte/icons/square';
  import { allLitMa, scanWarnings } from '$lib/chain/advice.ts';
  import { familyOf } from '$lib/chips/parts.ts';
  import Button from '$lib/ui/kit/Button.svelte';
  import Card from '$lib/ui/kit/Card.svelte';
  import ErrorNotice from '$lib/ui/kit/ErrorNotice.svelte';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import Progress from '$lib/ui/kit/Progress.svelte';
  import Switch from '$lib/ui/kit/Switch.svelte';
  import { projects } from '$lib/ui/projects/projects.svelte.ts';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import { formatQuantity } from '$lib/units.ts';
  import { records } from './records.svelte.ts';
  import { scanner } from './scanner.svelte.ts';
  import VerdictPanel from './VerdictPanel.svelte';
  import { watcher } from './watcher.svelte.ts';

  const { job } = scanner;
  const settings = $derived(session.settings);
  const canSweep = $derived(familyOf(settings.part) === 'pwm');
  const warnings = $derived(scanWarnings(settings, projects.current.electrical));

  const draw = $derived.by(() => {
    const totalMa = allLitMa(settings, records.notFitted);
    const limitMa = settings.supplyLimitMa ?? Infinity;
    if (totalMa === null) return 'The current is unknown until you give R-EXT on the Gain page.';
    const amps = formatQuantity(Math.min(totalMa, limitMa) / 1000, 'A');
    if (totalMa > limitMa) return `It goes in groups, to stay within your ${amps} supply limit.`;
    const sweep = canSweep && scanner.sweepGain ? ', and more at the top of the gain sweep' : '';
    return `Together they draw about ${amps}${sweep}.`;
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
      <p class="grow basis-64 text-muted">A scan lights every LED briefly, at full level. {draw}</p>
      {#if canSweep}
        <Switch
          label="Sweep the gain"
          hint="Tells hard faults from voltage trouble."
          checked={scanner.sweepGain}
          disabled={watcher.running}
          onchange={(on) => (scanner.sweepGain = on)}
        />
      {/if}
    </div>
    {#each warnings as { code, message } (code)}<Notice tone="warn">{message}</Notice>{/each}
  {/if}
  <ErrorNotice error={job.error} />
  {#if job.busy}
    <Progress label="Scanning" value={job.progress} oncancel={() => job.cancel()} />
  {:else if scanner.report}
    <VerdictPanel report={scanner.report} staleness={scanner.staleness}>
      {#if scanner.report.scan.problem}
        <p>
          <a href="#probe">Probe the chain</a> to see what is there, or take the
          <a href="#guided">guided test</a>, which needs no SDO.
        </p>
      {/if}
    </VerdictPanel>
  {:else if session.state?.problem}
    {@const { message, causes } = session.state.problem}
    <Notice tone="warn" title={message} steps={causes} />
  {/if}
</Card>
