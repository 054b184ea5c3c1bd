<script lang="ts">
  import { SIGNALS, type Signal } from '$lib/board/types.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import Switch from '../kit/Switch.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { netsOf } from '../wiring/nets.ts';
  import { editor } from './board-editor.svelte.ts';
  import WiredFields from './WiredFields.svelte';

  const { board } = $derived(session);
  const nets = $derived(netsOf(board));

  function invert(signal: Signal, on: boolean): Promise<void> {
    const isInverted = (each: Signal): boolean =>
      each === signal ? on : board.invert.includes(each);
    return editor.change({ invert: SIGNALS.filter(isInverted) });
  }
</script>

<div class="flex flex-wrap items-start gap-x-6 gap-y-3">
  <QuantityField
    label="Logic supply, VDD"
    class="w-36"
    unit="V"
    min={0.1}
    max={100}
    value={board.logicSupplyV}
    onchange={(logicSupplyV) => editor.change({ logicSupplyV })}
  />
  <WiredFields {board} onchange={(changes) => editor.change(changes)} />
</div>
<fieldset>
  <legend class="mb-2 text-[0.8125rem] font-medium">Signals that pass through an inverter</legend>
  <div class="flex flex-wrap gap-x-6 gap-y-3">
    {#each SIGNALS as signal (signal)}
      <Switch
        label={nets[signal].name}
        checked={board.invert.includes(signal)}
        onchange={(on) => invert(signal, on)}
      />
    {/each}
  </div>
</fieldset>
<p class="text-xs text-muted">An enable input that is high for on counts as an inverted OE.</p>
