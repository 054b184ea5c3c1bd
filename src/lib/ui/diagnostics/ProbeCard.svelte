<script lang="ts">
  import type { AnyChain } from '$lib/chain/chain.ts';
  import type { ProbeResult } from '$lib/chain/types.ts';
  import { familyOf, PART_NAMES, type PartName } from '$lib/chips/parts.ts';
  import { Action } from '$lib/ui/kit/action.svelte.ts';
  import Button from '$lib/ui/kit/Button.svelte';
  import Card from '$lib/ui/kit/Card.svelte';
  import ErrorNotice from '$lib/ui/kit/ErrorNotice.svelte';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import { plural } from '$lib/units.ts';

  const { chain }: { chain: AnyChain } = $props();
  const action = new Action();
  let latest: { found: ProbeResult; shape: string; time: string } | null = $state.raw(null);
  const shape = $derived(`${session.settings.chips} ${session.settings.part}`);
  /** Gone once the project describes another chain, or a later read has found otherwise. */
  const result = $derived.by(() =>
    latest?.shape === shape && latest.found.problem?.code === session.state?.problem?.code
      ? latest
      : null,
  );

  /** The wire cannot tell the two on-off parts apart, so the user picks. */
  function partsOf({ family }: ProbeResult): PartName[] {
    const { part } = session.settings;
    return family === familyOf(part) ? [part] : PART_NAMES.filter((p) => familyOf(p) === family);
  }

  async function probe(): Promise<void> {
    latest = null;
    latest = { found: await chain.probe(), shape, time: new Date().toLocaleTimeString() };
  }

  export function start(): void {
    if (!action.busy) void action.run(probe);
  }

  async function adopt(part: PartName, chips: number): Promise<void> {
    await session.configure({ part, chips });
    await probe();
  }
</script>

<Card title="Probe" description="Finds the chain’s family and length, with nothing lit.">
  <Button class="self-start" busy={action.busy} onclick={start}>Probe</Button>
  <ErrorNotice error={action.error} />
  {#if result}
    {@const { found, time } = result}
    {@const { family, chips, problem, warnings } = found}
    {#if problem}
      <Notice tone="warn" title={problem.message} steps={problem.causes} />
    {:else if chips !== null}
      <Notice title="Found {plural(chips, 'chip')}, as in the project">
        They answered as {partsOf(found).join(' or ')} would, at {time}. A probe tests no LEDs.
      </Notice>
    {/if}
    {#each warnings as warning (warning)}<Notice tone="warn">{warning}</Notice>{/each}
    {#if chips !== null && (chips !== session.settings.chips || family !== familyOf(session.settings.part))}
      <div class="flex flex-wrap gap-2 empty:hidden">
        {#each partsOf(found) as part (part)}
          <Button onclick={() => action.run(() => adopt(part, chips))}>
            Use {chips} × {part}
          </Button>
        {/each}
      </div>
    {/if}
  {/if}
</Card>
