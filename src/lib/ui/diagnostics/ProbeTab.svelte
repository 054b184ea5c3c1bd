<script lang="ts">
  import { resolve } from '$app/paths';
  import type { AnyChain } from '$lib/chain/chain.ts';
  import type { ProbeResult } from '$lib/chain/types.ts';
  import { familyOf, PART_NAMES, type PartName } from '$lib/chips/parts.ts';
  import { Action } from '$lib/ui/kit/action.svelte.ts';
  import Button from '$lib/ui/kit/Button.svelte';
  import ErrorNotice from '$lib/ui/kit/ErrorNotice.svelte';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import Select from '$lib/ui/kit/Select.svelte';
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

  /** The wire cannot tell the parts of a family apart, so the user picks. */
  function partsOf({ family }: ProbeResult): PartName[] {
    const { part } = session.settings;
    return family === familyOf(part) ? [part] : PART_NAMES.filter((p) => familyOf(p) === family);
  }

  /** Another length or part would cost a described board its rows or its layout. */
  const isPlain = $derived(
    session.board.chain.length === 1 && !session.board.rows && !session.board.leds,
  );
  let picked: PartName | null = $state(null);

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

<p class="text-muted">Finds the chain’s family and length, with nothing lit.</p>
<Button class="self-start" busy={action.busy} onclick={start}>Probe</Button>
<ErrorNotice error={action.error} />
{#if result}
  {@const { found, time } = result}
  {@const { chips, problem, warnings } = found}
  {#if problem}
    <Notice tone="warn" title={problem.message} steps={problem.causes} />
  {:else if chips !== null}
    <Notice title="Found {plural(chips, 'chip')}, as in the project">
      They answered at {time}. A probe tests no LEDs.
    </Notice>
  {/if}
  {#each warnings as warning (warning)}<Notice tone="warn">{warning}</Notice>{/each}
  {#if chips !== null && problem?.code.startsWith('wrong-')}
    {@const parts = partsOf(found)}
    {@const part = parts.find((each) => each === picked) ?? parts[0]}
    <div class="flex flex-wrap items-end gap-2">
      {#if isPlain && part}
        {#if parts.length > 1}
          <Select
            label="Part"
            options={parts.map((value) => ({ value, label: value }))}
            value={part}
            onchange={(next) => (picked = next)}
          />
        {/if}
        <Button onclick={() => action.run(() => adopt(part, chips))}>Use {chips} × {part}</Button>
      {:else}
        <Button href={resolve('/board')}>Correct the board</Button>
      {/if}
    </div>
  {/if}
{/if}
