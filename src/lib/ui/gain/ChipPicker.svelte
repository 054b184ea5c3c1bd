<script lang="ts">
  import { boardGainScheme, currentsByChipMa, gainCodeOf } from '$lib/chain/safety.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import BoardView from '../picture/BoardView.svelte';
  import { session } from '../shell/session.svelte.ts';
  import type { Target } from './target.svelte.ts';
  import { chipList, formatMa } from './words.ts';

  const { target }: { target: Target } = $props();
  const following = new Action();
  const { board, drive } = $derived(session);
  const currents = $derived(currentsByChipMa(board, drive));

  function caption(chip: number): string {
    const currentMa = currents[chip - 1];
    const gain =
      session.geometry.chips[chip - 1].facts.gain &&
      boardGainScheme(board)?.gainOf(gainCodeOf(drive, chip));
    const value = currentMa !== null ? formatMa(currentMa) : gain ? `× ${gain.toFixed(3)}` : '';
    return drive.overrides[chip] ? `${value}, own` : value;
  }
</script>

<div class="flex min-h-8 flex-wrap items-center justify-between gap-2">
  <p class="grow basis-64 text-muted">
    {#if target.chips.length > 0}
      <b class="font-semibold text-ink">{target.name}</b> picked. Shift picks a run of chips.
    {:else}
      To give some chips their own current, pick them here.
    {/if}
    {#if target.ownChips.length > 0}
      Own settings: {chipList(target.ownChips).toLowerCase()}.
    {/if}
  </p>
  <div class="flex flex-wrap gap-2">
    {#if target.ownChips.length > 0}
      <Button size="sm" onclick={() => following.run(() => target.followChain())}>
        Drop own settings
      </Button>
    {/if}
    {#if target.chips.length > 0}
      <Button size="sm" onclick={() => target.pickChain()}>Back to whole chain</Button>
    {/if}
  </div>
</div>
<ErrorNotice error={following.error} />
<BoardView
  label="Chips"
  view="chips"
  maxHeightPx={200}
  {board}
  levels={session.picture}
  selectedChips={new Set(target.chips)}
  {caption}
  onchip={(chip, event) => target.pick(chip, event.shiftKey)}
/>
