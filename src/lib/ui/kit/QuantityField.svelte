<!--
  @component
  A number that is typed, and with `slider` dragged too. It commits on Enter or on leaving.

  ```svelte
  <QuantityField label="R-EXT" unit="Ω" value={ohms} onchange={set} onclear={() => set(null)} />
  <QuantityField label="Current" unit="A" scale={1e-3} value={mA} min={3} max={60} slider onchange={…} />
  <QuantityField label="Brightness" unit="%" value={share * 100} min={0} max={100} slider onchange={…} />
  <QuantityField label="Chips" integer min={1} max={1024} value={chips} onchange={…} />
  ```

  The parent owns `value`. If `onchange` throws or rejects, the reason shows under the field.
  An empty field is an error unless `onclear` is given. quantity.ts has the format's props.
-->
<script lang="ts">
  import type { ClassValue } from 'svelte/elements';
  import { messageOf, SinkbenchError } from '$lib/errors.ts';
  import { Action } from './action.svelte.ts';
  import Field from './Field.svelte';
  import { readQuantity, writeQuantity, type QuantityFormat } from './quantity.ts';

  interface Props extends QuantityFormat {
    label: string;
    value: number | null;
    onchange: (value: number) => unknown;
    onclear?: () => unknown;
    /** Needs `min` and `max`. */
    slider?: boolean | 'log';
    /** Of a linear slider. */
    step?: number;
    hint?: string;
    placeholder?: string;
    disabled?: boolean;
    hideLabel?: boolean;
    class?: ClassValue;
  }

  const {
    label,
    value,
    onchange,
    onclear,
    slider = false,
    step,
    hint,
    placeholder,
    disabled,
    hideLabel,
    class: extra,
    ...format
  }: Props = $props();

  const LOG_STEPS = 200;
  const change = new Action();
  const min = $derived(format.min ?? 0);
  const max = $derived(format.max ?? 1);
  const shown = $derived(value === null ? '' : writeQuantity(value, format));
  /** What the user typed, until it is accepted or the value changes from elsewhere. */
  let draft: string | null = $state(null);

  const range = $derived(
    slider === 'log'
      ? {
          min: 0,
          max: LOG_STEPS,
          step: 1,
          value: (LOG_STEPS * Math.log((value ?? min) / min)) / Math.log(max / min),
        }
      : { min, max, step: step ?? (format.integer ? 1 : (max - min) / 100), value: value ?? min },
  );

  function revert(): void {
    draft = null;
    change.error = null;
  }

  $effect(() => {
    void shown;
    revert();
  });

  async function commit(): Promise<void> {
    const typed = draft;
    if (typed === null) return;
    const accepted = await change.run(() => {
      if (typed.trim()) return onchange(readQuantity(typed.trim(), format));
      if (!onclear) throw new SinkbenchError('input', 'Enter a value.');
      return onclear();
    });
    if (accepted && draft === typed) draft = null;
  }

  async function slide(input: HTMLInputElement): Promise<void> {
    const position = input.valueAsNumber;
    const exact = slider === 'log' ? min * (max / min) ** (position / LOG_STEPS) : position;
    const rounded = slider === 'log' ? Number(exact.toPrecision(3)) : exact;
    const next = Math.min(max, Math.max(min, format.integer ? Math.round(rounded) : rounded));
    draft = null;
    if (!(await change.run(() => onchange(next)))) input.valueAsNumber = range.value;
  }
</script>

<Field
  {label}
  {hint}
  {hideLabel}
  class={extra}
  error={change.error ? messageOf(change.error) : null}
>
  <div class="flex items-center gap-3">
    <input
      type="text"
      autocomplete="off"
      spellcheck="false"
      class={[slider && 'w-24! shrink-0']}
      {placeholder}
      {disabled}
      bind:value={() => draft ?? shown, (text) => (draft = text)}
      onblur={commit}
      onkeydown={(event) => {
        if (event.key === 'Enter') void commit();
        if (event.key === 'Escape') revert();
      }}
    />
    {#if slider}
      <input
        type="range"
        aria-label="{label} slider"
        aria-valuetext={shown}
        {disabled}
        min={range.min}
        max={range.max}
        step={range.step}
        value={range.value}
        oninput={(event) => slide(event.currentTarget)}
      />
    {/if}
  </div>
</Field>
