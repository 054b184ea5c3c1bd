<!--
  @component
  `<Field label="Board name" hint="…" error={message}><input bind:value={name} /></Field>`

  Labels the first `input`, `select` or `textarea` inside it, and ties the hint or error to it.
-->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ClassValue } from 'svelte/elements';

  interface Props {
    label: string;
    hint?: string;
    error?: string | null;
    /** Keeps the label for screen readers only. */
    hideLabel?: boolean;
    class?: ClassValue;
    children: Snippet;
  }

  const { label, hint, error, hideLabel = false, class: extra, children }: Props = $props();
  const id = $props.id();

  function tie(field: HTMLElement): void {
    const control = field.querySelector('input, select, textarea');
    control?.setAttribute('id', id);
    control?.setAttribute('aria-describedby', `${id}-note`);
    control?.setAttribute('aria-invalid', String(Boolean(error)));
  }
</script>

<div class={['relative min-w-0', extra]} {@attach tie}>
  <label for={id} class={hideLabel ? 'sr-only' : 'mb-1 block text-[0.8125rem] font-medium'}>
    {label}
  </label>
  {@render children()}
  <div id="{id}-note" class="text-xs *:mt-1">
    {#if error}
      <p role="alert" class="wrap-anywhere text-danger">{error}</p>
    {:else if hint}
      <p class="text-muted">{hint}</p>
    {/if}
  </div>
</div>
