<!--
  @component
  `<Notice tone="warn" title="SDO is not wired" steps={causes}>text{#snippet actions()}…{/snippet}</Notice>`

  Tones are `info`, `ok`, `warn` and `danger`, each with its own icon. `steps` is a list of things
  to check, in order. `ondismiss` adds a close button. `danger` is an alert, the others a status.
-->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import OctagonAlert from '@lucide/svelte/icons/octagon-alert';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import { TONE_FILL } from './tone.ts';

  interface Props {
    tone?: keyof typeof ICONS;
    title?: string;
    steps?: readonly string[];
    ondismiss?: () => void;
    actions?: Snippet;
    children?: Snippet;
  }

  const ICONS = { info: Info, ok: CircleCheck, warn: TriangleAlert, danger: OctagonAlert };
  const { tone = 'info', title, steps = [], ondismiss, actions, children }: Props = $props();
  const Glyph = $derived(ICONS[tone]);
</script>

<div
  role={tone === 'danger' ? 'alert' : 'status'}
  class={['flex items-start gap-3 rounded-lg border border-current/25 p-3', TONE_FILL[tone]]}
>
  <Glyph size={18} class="mt-px shrink-0" />
  <div class="flex min-w-0 grow flex-wrap items-start justify-between gap-x-4 gap-y-2 text-ink">
    <div class="min-w-0 grow basis-64 space-y-1 wrap-anywhere">
      {#if title}<p class="font-semibold">{title}</p>{/if}
      {#if children}<div>{@render children()}</div>{/if}
      {#if steps.length === 1}
        <p>{steps[0]}</p>
      {:else if steps.length > 1}
        <ol class="list-decimal space-y-0.5 pl-5">
          {#each steps as step, index (index)}<li>{step}</li>{/each}
        </ol>
      {/if}
    </div>
    {#if actions}<div class="flex flex-wrap gap-2">{@render actions()}</div>{/if}
  </div>
  {#if ondismiss}
    <Button variant="ghost" size="sm" icon={X} label="Dismiss" class="-m-1.5" onclick={ondismiss} />
  {/if}
</div>
