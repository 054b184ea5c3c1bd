<!--
  @component
  `<Segmented label="Depth" options={[{ value: 12, label: '12-bit' }, …]} value={…} onchange={…} />`

  One of a few choices, as radio buttons. The parent owns `value`. If `onchange` throws or rejects,
  the reason shows underneath. `iconsOnly` keeps the labels as names and tool tips.
-->
<script lang="ts" generics="Value">
  import type { ClassValue } from 'svelte/elements';
  import { messageOf } from '$lib/errors.ts';
  import { Action } from './action.svelte.ts';
  import type { Option } from './options.ts';

  interface Props {
    label: string;
    options: readonly Option<Value>[];
    value: Value;
    onchange: (value: Value) => unknown;
    hint?: string;
    disabled?: boolean;
    hideLabel?: boolean;
    iconsOnly?: boolean;
    class?: ClassValue;
  }

  const { label, options, value, onchange, hint, disabled, hideLabel, iconsOnly, ...rest }: Props =
    $props();
  const name = $props.id();
  const change = new Action();
  let group: HTMLFieldSetElement | undefined = $state();

  async function choose(next: Value): Promise<void> {
    await change.run(() => onchange(next));
    // The browser has moved the tick already, whatever the parent made of the change.
    group?.querySelectorAll('input').forEach((input, index) => {
      input.checked = options[index].value === value;
    });
  }
</script>

<fieldset bind:this={group} {disabled} class={['relative min-w-0', rest.class]}>
  <legend class={hideLabel ? 'sr-only' : 'mb-1 text-[0.8125rem] font-medium'}>{label}</legend>
  <div class="inline-flex max-w-full flex-wrap gap-0.5 rounded-lg border bg-sunken p-0.5">
    {#each options as option (option.value)}
      <label
        title={iconsOnly ? option.label : undefined}
        class={[
          'relative flex min-h-7.5 grow items-center justify-center gap-1.5 rounded-md border',
          'text-[0.8125rem] font-medium outline-accent has-focus-visible:outline-2',
          'has-disabled:opacity-45 pointer-coarse:min-h-10',
          iconsOnly ? 'px-2' : 'px-2.5',
          option.value === value
            ? 'border-accent/70 bg-surface text-accent'
            : 'border-transparent text-muted hover:text-ink',
        ]}
      >
        <input
          type="radio"
          {name}
          class="absolute inset-0 size-full! opacity-0 enabled:cursor-pointer"
          checked={option.value === value}
          disabled={option.disabled}
          onchange={() => choose(option.value)}
        />
        {#if option.icon}<option.icon size={16} />{/if}
        <span class={[iconsOnly && 'sr-only']}>{option.label}</span>
      </label>
    {/each}
  </div>
  {#if change.error}
    <p role="alert" class="mt-1.5 text-xs text-danger">{messageOf(change.error)}</p>
  {:else if hint}
    <p class="mt-1.5 text-xs text-muted">{hint}</p>
  {/if}
</fieldset>
