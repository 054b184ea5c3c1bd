<!--
  @component
  A 16-bit level, shown as a count at the chain's depth and typed as a count or a percentage.
  `level` is null where it stands for several that differ.
-->
<script lang="ts">
  import { countToLevel, levelToCount } from '$lib/chips/parts.ts';
  import { messageOf } from '$lib/errors.ts';
  import { parseLevel } from '$lib/studio/level-entry.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Field from '../kit/Field.svelte';
  import { studio } from './studio.svelte.ts';

  interface Props {
    label: string;
    /** What is shown of the label. */
    prefix: string;
    level: number | null;
    onchange: (level: number) => void;
    /** After Enter or Escape. */
    ondone?: () => void;
    slider?: boolean;
    disabled?: boolean;
  }

  const { label, prefix, level, onchange, ondone, slider = false, disabled }: Props = $props();
  const change = new Action();
  const fullCount = $derived(2 ** studio.bits - 1);
  const count = $derived(level === null ? null : levelToCount(level, studio.bits));
  /** What the user typed, until it is accepted or the level changes from elsewhere. */
  let typed: string | null = $state(null);

  function revert(): void {
    typed = change.error = null;
  }

  $effect(() => {
    void count;
    revert();
  });

  /** At once, not after a wait: the press that takes the focus away may begin a stroke. */
  function commit(): void {
    void change.run(() => {
      if (typed !== null) onchange(parseLevel(typed, studio.bits));
      typed = null;
    });
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key } = event;
    if (key === 'Enter') commit();
    else if (key === 'Escape') revert();
    else return;
    if (typed === null) ondone?.();
  }
</script>

<Field
  {label}
  hideLabel
  class={slider ? 'max-w-sm grow basis-56' : 'max-w-32'}
  error={change.error ? messageOf(change.error) : null}
>
  <div class="flex items-center gap-1.5">
    <span aria-hidden="true" class="text-xs text-muted">{prefix}</span>
    <input
      type="text"
      autocomplete="off"
      spellcheck="false"
      class="w-15! shrink-0 px-1.5! pointer-coarse:w-18!"
      placeholder={disabled ? '' : 'mixed'}
      {disabled}
      bind:value={() => typed ?? String(count ?? ''), (text) => (typed = text)}
      onblur={commit}
      {onkeydown}
    />
    {#if slider}
      <span class="text-xs whitespace-nowrap text-muted">of {fullCount}</span>
      <input
        type="range"
        aria-label="{label} slider"
        min={0}
        max={fullCount}
        value={count ?? 0}
        {disabled}
        oninput={(event) => onchange(countToLevel(event.currentTarget.valueAsNumber, studio.bits))}
      />
    {/if}
  </div>
</Field>
