<!--
  @component
  `<Select label="Package" options={[{ value: 'SO24', label: 'SO-24' }]} value={…} onchange={…} />`

  The parent owns `value`. If `onchange` throws or rejects, the reason shows under the field.
-->
<script lang="ts" generics="Value">
  import type { ClassValue } from 'svelte/elements';
  import { messageOf } from '$lib/errors.ts';
  import { Action } from './action.svelte.ts';
  import Field from './Field.svelte';
  import type { Option } from './options.ts';

  interface Props {
    label: string;
    options: readonly Option<Value>[];
    value: Value;
    onchange: (value: Value) => unknown;
    hint?: string;
    disabled?: boolean;
    hideLabel?: boolean;
    class?: ClassValue;
  }

  const { options, value, onchange, disabled, ...field }: Props = $props();
  const change = new Action();

  async function choose(select: HTMLSelectElement): Promise<void> {
    await change.run(() => onchange(options[select.selectedIndex].value));
    select.selectedIndex = options.findIndex((option) => option.value === value);
  }
</script>

<Field {...field} error={change.error ? messageOf(change.error) : null}>
  <select {value} {disabled} onchange={(event) => choose(event.currentTarget)}>
    {#each options as option (option.value)}
      <option value={option.value} disabled={option.disabled}>{option.label}</option>
    {/each}
  </select>
</Field>
