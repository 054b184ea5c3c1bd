<script lang="ts">
  import type { AnyChain } from '$lib/chain/chain.ts';
  import type { LinkTestResult, Task } from '$lib/chain/types.ts';
  import { realRateHz } from '$lib/protocol/rates.ts';
  import { Action } from '$lib/ui/kit/action.svelte.ts';
  import Badge from '$lib/ui/kit/Badge.svelte';
  import Button from '$lib/ui/kit/Button.svelte';
  import ErrorNotice from '$lib/ui/kit/ErrorNotice.svelte';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import Progress from '$lib/ui/kit/Progress.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import { formatQuantity } from '$lib/units.ts';
  import { Job } from './job.svelte.ts';
  import { scanner } from './scanner.svelte.ts';

  const NO_CLEAN_RATE = [
    'Check the ground between the Pico and the board, and shorten the wires.',
    'Run the chips at 3.3 V, or shift levels both ways.',
  ];

  const { chain }: { chain: AnyChain } = $props();
  const job = new Job();
  const adopting = new Action();
  let result: LinkTestResult | null = $state.raw(null);
  const clockHz = $derived(realRateHz(session.settings.clockHz));
  let time = $state('');
  const failsNow = $derived.by(() =>
    result?.rates.some((rate) => rate.errors > 0 && rate.clockHz <= clockHz),
  );
  const hertz = (hz: number): string => formatQuantity(hz, 'Hz');

  async function test(task: Task): Promise<void> {
    result = null;
    result = await chain.linkTest(task);
    time = new Date().toLocaleTimeString();
    if (failsNow) scanner.contradict('The link test has found errors since.');
  }

  export function start(): void {
    if (!job.busy) void job.start(test);
  }

  // Its progress and its result would have nowhere to show.
  $effect(() => () => job.cancel());
</script>

<p class="text-muted">
  Sends random data through the chain at rising clocks, and counts the bits that come back wrong.
</p>
<Button class="self-start" busy={job.busy} onclick={start}>Test the link</Button>
{#if job.busy}
  <Progress label="Testing the link" value={job.progress} oncancel={() => job.cancel()} />
{/if}
<ErrorNotice error={job.error ?? adopting.error} />
{#if result}
  {@const safeHz = result.safeClockHz}
  {#if safeHz === null}
    <Notice tone="danger" title="No clock rate is safe" steps={NO_CLEAN_RATE} />
  {:else}
    <Notice
      tone={clockHz > safeHz ? 'warn' : 'ok'}
      title="The highest safe clock is {hertz(safeHz)}"
    >
      {@const remark = failsNow ? ', which is too fast' : ', which leaves too little margin'}
      CLK is set to {hertz(clockHz)}{clockHz > safeHz ? remark : ''}. Tested at {time}.
      {#snippet actions()}
        {#if clockHz !== realRateHz(safeHz)}
          <Button
            size="sm"
            onclick={() => adopting.run(() => session.configure({ clockHz: safeHz }))}
          >
            Use {hertz(safeHz)}
          </Button>
        {/if}
      {/snippet}
    </Notice>
  {/if}
  <table class="data-table" aria-label="Errors by clock rate">
    <thead><tr><th>Clock</th><th>Bits sent</th><th>Errors</th></tr></thead>
    <tbody>
      {#each result.rates as { clockHz, bits, errors } (clockHz)}
        <tr>
          <td>{hertz(clockHz)}</td>
          <td>{bits.toLocaleString('en')}</td>
          <td>
            <Badge tone={errors > 0 ? 'danger' : 'neutral'}>
              {errors > 0 ? errors.toLocaleString('en') : 'none'}
            </Badge>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
{/if}
