<!--
  @component
  `<Card title="Supply" description="…">{#snippet actions()}…{/snippet} body </Card>`

  A titled region (`h2`). Its children stack with even gaps. `collapsible` folds it behind its
  title, for what comes second: registers, timing, help. `bind:open` follows that.
  `foldsOnPhone` does so only on a narrow screen.
-->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { Snippet } from 'svelte';
  import type { ClassValue } from 'svelte/elements';
  import { MediaQuery } from 'svelte/reactivity';

  interface Props {
    title?: string;
    description?: string;
    actions?: Snippet;
    collapsible?: boolean;
    foldsOnPhone?: boolean;
    open?: boolean;
    class?: ClassValue;
    children: Snippet;
  }

  let {
    title,
    description,
    actions,
    collapsible = false,
    foldsOnPhone = false,
    open = $bindable(false),
    class: extra,
    children,
  }: Props = $props();
  const id = $props.id();
  const phone = new MediaQuery('max-width: 40rem');
  const folds = $derived(collapsible || (foldsOnPhone && phone.current));
  const shown = $derived(open || !folds);
</script>

<section
  aria-labelledby={title ? id : undefined}
  class={['flex min-w-0 flex-col gap-3 rounded-xl border bg-surface p-3 sm:p-4', extra]}
>
  {#if title}
    <div class="flex flex-wrap items-start justify-between gap-x-4 gap-y-2">
      <div class="relative min-w-0 grow basis-48">
        <h2 {id} class="text-[0.9375rem] font-semibold wrap-anywhere">
          {#if folds}
            <button
              type="button"
              aria-expanded={open}
              class="flex w-full items-center justify-between gap-3 rounded text-left after:absolute after:inset-0"
              onclick={() => (open = !open)}
            >
              {title}
              <ChevronDown size={18} class={['shrink-0 text-muted', open && 'rotate-180']} />
            </button>
          {:else}
            {title}
          {/if}
        </h2>
        {#if description && (shown || collapsible)}<p class="mt-0.5 max-w-3xl text-muted">
            {description}
          </p>{/if}
      </div>
      {#if actions && shown}
        <div class="flex flex-wrap items-center gap-2">{@render actions()}</div>
      {/if}
    </div>
  {/if}
  {#if shown}{@render children()}{/if}
</section>
