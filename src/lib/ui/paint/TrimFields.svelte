<!--
  @component
  The trim of the LED at the cursor, or of the selection.
-->
<script lang="ts">
  import { FULL_LEVEL } from '$lib/chips/parts.ts';
  import { decodeRuns, overwriteRuns } from '$lib/studio/runs.ts';
  import { plural } from '$lib/units.ts';
  import Button from '../kit/Button.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import { editor } from './editor.svelte.ts';
  import { studio } from './studio.svelte.ts';
  import { COLOUR_NAMES, PERCENT } from './labels.ts';

  const { channels } = $derived(studio.surface);
  const stored = $derived(studio.light.trims);
  const trims = $derived(decodeRuns(stored, channels, FULL_LEVEL));
  const trimmed = $derived(trims.filter((trim) => trim < FULL_LEVEL).length);

  function percentOf(role: number): number | null {
    const trim = editor.sharedValue(trims, role);
    return trim === null ? null : Math.round((trim / FULL_LEVEL) * 10_000) / 100;
  }

  function setTrim(role: number, percent: number): void {
    const changed = editor.withValue(trims, role, Math.round((percent / 100) * FULL_LEVEL));
    const gesture = `trim ${role} at ${editor.cursor}`;
    studio.editLight({ trims: overwriteRuns(stored, changed, FULL_LEVEL) }, gesture);
  }
</script>

<div class="flex flex-col gap-3 border-t pt-3">
  <div>
    <h2 class="eyebrow">Even out LEDs</h2>
    <p class="mt-1 text-xs text-muted">
      Play All on, pick the bright ones with Select, and turn them down. Now:
      <span class="font-medium text-ink">{editor.targetInWords}</span>.
    </p>
  </div>
  {#each editor.targetRoles as role (role)}
    <QuantityField
      label={COLOUR_NAMES[role] ? `${COLOUR_NAMES[role]} trim` : 'Trim'}
      {...PERCENT}
      placeholder="mixed"
      disabled={editor.targetChannels.length === 0}
      value={percentOf(role)}
      onchange={(percent) => setTrim(role, percent)}
    />
  {/each}
  {#if trimmed > 0}
    <div class="flex items-center justify-between gap-3 text-[0.8125rem]">
      {plural(trimmed, 'channel')} trimmed
      <Button size="sm" onclick={() => studio.editLight({ trims: '' })}>Reset trims</Button>
    </div>
  {/if}
</div>
