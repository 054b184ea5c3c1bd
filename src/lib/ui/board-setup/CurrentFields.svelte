<!--
  @component
  What sets the current of one entry of the chain: its R-EXT, or the figure that the user states.
-->
<script lang="ts">
  import { ALL_PARTS } from '$lib/chips/part-table.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { editor } from './board-editor.svelte.ts';
  import { withEntryValue, type CurrentField } from './chain-edits.ts';

  const { index, suffix = '' }: { index: number; suffix?: string } = $props();

  const { board } = $derived(session);
  const entry = $derived(board.chain[index]);
  const hasFormula = $derived(ALL_PARTS[entry.part].rext !== null);
  const rextOhms = $derived(entry.rextOhms ?? board.rextOhms);
  const statedMa = $derived(entry.currentMa ?? board.currentMa);

  function set(field: CurrentField, value: number | null): Promise<void> {
    return editor.change(withEntryValue(board, index, field, value));
  }
</script>

{#if hasFormula}
  <QuantityField
    label="R-EXT{suffix}"
    unit="Ω"
    min={1}
    max={1e8}
    placeholder="Read it off the board"
    value={rextOhms}
    onchange={(ohms) => set('rextOhms', ohms)}
    onclear={() => set('rextOhms', null)}
  />
{/if}
{#if !hasFormula || (rextOhms === null && statedMa !== null)}
  <QuantityField
    label="Current of one output{suffix}"
    unit="A"
    scale={1e-3}
    min={0.01}
    max={10_000}
    placeholder="Measure or work it out"
    value={statedMa}
    onchange={(currentMa) => set('currentMa', currentMa)}
    onclear={() => set('currentMa', null)}
  />
{/if}
