<!--
  @component
  Whether OE and SDO reach the Pico.
-->
<script lang="ts">
  import type { Board, BoardFile } from '$lib/board/types.ts';
  import { abilitiesOf } from '$lib/chain/abilities.ts';
  import Segmented from '../kit/Segmented.svelte';

  interface Props {
    board: Board;
    onchange: (changes: Partial<BoardFile>) => unknown;
  }

  const { board, onchange }: Props = $props();
</script>

{#if !abilitiesOf(board).can.pwm}
  <Segmented
    label="OE"
    options={[
      { value: 'wired', label: 'To GP5' },
      { value: 'grounded', label: 'Grounded' },
    ] as const}
    value={board.oe}
    onchange={(oe) => onchange({ oe })}
  />
{/if}
<Segmented
  label="Last chip’s SDO"
  options={[
    { value: 'wired', label: 'To GP6' },
    { value: 'unwired', label: 'Not wired' },
  ] as const}
  value={board.sdo}
  onchange={(sdo) => onchange({ sdo })}
/>
