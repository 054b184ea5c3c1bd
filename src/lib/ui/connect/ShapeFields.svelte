<!--
  @component
  A chain of one part in two fields. Any other board is offered whole, as the first choice.
-->
<script lang="ts">
  import { describeChain, plainBoard } from '$lib/board/board.ts';
  import { MAX_CHANNELS, type Board } from '$lib/board/types.ts';
  import { ALL_PART_NAMES, ALL_PARTS, type AnyPartName } from '$lib/chips/part-table.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import Select from '../kit/Select.svelte';
  import { withPart } from './question.ts';

  interface Props {
    board: Board;
    /** What the fields began with. Choosing its part again brings its other facts back. */
    base: Board;
    onchange: (board: Board) => unknown;
    parts?: readonly AnyPartName[];
    /** The measured length, which a change of part keeps. */
    bits?: number | null;
  }

  const { board, base, onchange, parts = ALL_PART_NAMES, bits }: Props = $props();

  const isDetailed = ({ chain, rows, name }: Board): boolean =>
    chain.length > 1 || rows !== null || name !== '';
  const whole = $derived(isDetailed(board));
  const { part, count } = $derived(board.chain[0]);
  const options = $derived([
    ...(isDetailed(base)
      ? [{ value: 'own', label: [base.name, describeChain(base)].filter(Boolean).join(': ') }]
      : []),
    ...parts.map((value) => ({ value, label: value })),
  ]);

  function reshape(part: AnyPartName, count: number): unknown {
    return onchange(isDetailed(base) ? plainBoard(part, count) : withPart(base, part, count));
  }

  function choose(value: string): unknown {
    if (value === 'own') return onchange(base);
    const { outputs } = ALL_PARTS[value as AnyPartName];
    return reshape(value as AnyPartName, bits ? bits / outputs : count);
  }
</script>

<div class="grid grid-cols-[3fr_2fr] gap-3">
  <Select
    label="Part"
    class={[whole && 'col-span-2']}
    {options}
    value={whole ? 'own' : part}
    onchange={choose}
  />
  {#if !whole}
    <QuantityField
      label="Chips"
      integer
      min={1}
      max={MAX_CHANNELS / ALL_PARTS[part].outputs}
      value={count}
      onchange={(chips) => reshape(part, chips)}
    />
  {/if}
</div>
