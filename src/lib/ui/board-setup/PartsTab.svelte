<!--
  @component
  The chain, from the Pico outwards: a row of fields for each run of one part.
-->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { MAX_CHANNELS } from '$lib/board/types.ts';
  import { abilitiesOf } from '$lib/chain/abilities.ts';
  import { ALL_PART_NAMES, ALL_PARTS } from '$lib/chips/part-table.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Select from '../kit/Select.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { editor } from './board-editor.svelte.ts';
  import { chipRangesOf, withEntry } from './chain-edits.ts';
  import CurrentFields from './CurrentFields.svelte';
  import PackageField from './PackageField.svelte';
  import ProbeHint from './ProbeHint.svelte';

  const PARTS = ALL_PART_NAMES.toSorted().map((value) => ({ value, label: value }));
  const work = new Action();
  const { board } = $derived(session);
  const { chain } = $derived(board);
  const ranges = $derived(chipRangesOf(board));
  const { can, whyNot } = $derived(abilitiesOf(board));
</script>

<ProbeHint />
<div class="-m-1 flex max-h-96 flex-col gap-3 overflow-y-auto p-1">
  {#each chain as { part, count, activeLow }, index (index)}
    {@const { first, last } = ranges[index]}
    {@const name = first === last ? `Chip ${first}` : `Chips ${first}–${last}`}
    <fieldset class={['min-w-0', index > 0 && 'border-t']}>
      <legend class={['eyebrow pr-2', chain.length === 1 ? 'sr-only' : 'mb-1']}>{name}</legend>
      <div class="grid grid-cols-2 items-start gap-3 sm:grid-cols-[3fr_1.5fr_3.5fr_2.5fr_auto]">
        <Select
          label="Part"
          options={PARTS}
          value={part}
          onchange={(part) => editor.change(withEntry(board, index, { part }))}
        />
        <QuantityField
          label="Chips"
          integer
          min={1}
          max={MAX_CHANNELS / ALL_PARTS[part].outputs}
          value={count}
          onchange={(count) => editor.change(withEntry(board, index, { count }))}
        />
        <div class="flex min-w-0 flex-col gap-3"><CurrentFields {index} /></div>
        {#if !can.pwm}
          <Select
            label="An LED is lit by"
            options={[
              { value: false, label: 'A 1 bit' },
              { value: true, label: 'A 0 bit' },
            ]}
            value={activeLow}
            onchange={(activeLow) => editor.change(withEntry(board, index, { activeLow }))}
          />
        {/if}
        {#if chain.length > 1}
          <Button
            variant="ghost"
            icon={Trash}
            label="Remove {name.toLowerCase()}"
            class="justify-self-start sm:col-start-5 sm:mt-6"
            onclick={() => work.run(() => editor.change({ chain: chain.toSpliced(index, 1) }))}
          />
        {/if}
      </div>
    </fieldset>
  {/each}
</div>
<ErrorNotice error={work.error} ondismiss={() => (work.error = null)} />
<div class="flex flex-wrap items-end justify-between gap-3">
  <Button
    icon={Plus}
    onclick={() =>
      work.run(() => editor.change({ chain: [...chain, { part: chain.at(-1)!.part }] }))}
  >
    Add to the chain
  </Button>
  <div class="w-48"><PackageField /></div>
</div>
<p class="text-xs text-muted">
  Chip 1 is nearest the Pico. For a part that is not listed, choose a generic one.
  {whyNot.shorts}
</p>
