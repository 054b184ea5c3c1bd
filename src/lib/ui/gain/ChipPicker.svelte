<script lang="ts">
  import { configurationOf } from '$lib/chain/settings.ts';
  import { gainOfCode } from '$lib/chips/pwm/gain.ts';
  import ChainView from '../chain/ChainView.svelte';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import { session } from '../shell/session.svelte.ts';
  import type { Target } from './target.svelte.ts';
  import { chipList, formatMa } from './words.ts';

  interface Props {
    target: Target;
    currents: number[] | null;
  }

  const { target, currents }: Props = $props();
  const following = new Action();

  function caption(chip: number): string {
    const { gainCode } = configurationOf(session.settings, chip);
    const value = currents ? formatMa(currents[chip - 1]) : `× ${gainOfCode(gainCode).toFixed(3)}`;
    return session.settings.overrides[chip] ? `${value}, own` : value;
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
<ChainView
  label="Chips"
  maxHeightPx={260}
  chips={session.settings.chips}
  levels={session.picture}
  selectedChips={new Set(target.chips)}
  {caption}
  onchip={(chip, event) => target.pick(chip, event.shiftKey)}
/>
