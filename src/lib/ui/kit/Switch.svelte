<!--
  @component
  `<Switch label="Thermal shutdown" hint="…" checked={on} onchange={(on) => …} />`

  The parent owns `checked`. If `onchange` throws or rejects, the reason shows underneath.
-->
<script lang="ts">
  import { messageOf } from '$lib/errors.ts';
  import { Action } from './action.svelte.ts';

  interface Props {
    label: string;
    checked: boolean;
    onchange: (checked: boolean) => unknown;
    hint?: string;
    disabled?: boolean;
  }

  const { label, checked, onchange, hint, disabled }: Props = $props();
  const id = $props.id();
  const change = new Action();
</script>

<div class="flex items-start gap-2.5">
  <button
    {id}
    type="button"
    role="switch"
    aria-checked={checked}
    aria-labelledby="{id}-label"
    aria-describedby="{id}-note"
    {disabled}
    class={[
      'relative h-5 w-9 shrink-0 rounded-full p-0.5 after:absolute after:-inset-2 disabled:opacity-45',
      checked ? 'bg-accent' : 'bg-line-strong',
    ]}
    onclick={() => change.run(() => onchange(!checked))}
  >
    <span
      class={[
        'block size-4 rounded-full bg-surface transition-transform',
        checked && 'translate-x-4',
      ]}
    ></span>
  </button>
  <div class="min-w-0">
    <label id="{id}-label" for={id} class="text-[0.8125rem] font-medium">{label}</label>
    <div id="{id}-note" class="text-xs">
      {#if change.error}
        <p role="alert" class="text-danger">{messageOf(change.error)}</p>
      {:else if hint}
        <p class="text-muted">{hint}</p>
      {/if}
    </div>
  </div>
</div>
