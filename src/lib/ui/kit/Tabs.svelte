<!--
  @component
  A card with one panel in view at a time. Only that panel exists, so it can load on demand.

  ```svelte
  <Tabs label="Tools" tabs={['Watch', 'Reports']} bind:value={tab}>
    {#snippet children(tab)}{#if tab === 'Watch'}…{/if}{/snippet}
  </Tabs>
  ```

  `value` is optional, and falls back to the first tab. `bare` leaves out the card's frame.
-->
<script lang="ts" generics="Name extends string">
  import type { Snippet } from 'svelte';
  import type { ClassValue } from 'svelte/elements';

  interface Props {
    label: string;
    tabs: readonly Name[];
    value?: Name;
    bare?: boolean;
    class?: ClassValue;
    children: Snippet<[Name]>;
  }

  let { label, tabs, value = $bindable(), bare = false, class: extra, children }: Props = $props();
  const id = $props.id();
  const current = $derived(Math.max(0, tabs.indexOf(value as Name)));

  function onkeydown({ key }: KeyboardEvent): void {
    const moves: Record<string, number> = {
      ArrowLeft: current - 1,
      ArrowRight: current + 1,
      Home: 0,
      End: -1,
    };
    if (!(key in moves)) return;
    const next = (moves[key] + tabs.length) % tabs.length;
    value = tabs[next];
    document.getElementById(`${id}-${next}`)?.focus();
  }
</script>

<div class={['flex min-w-0 flex-col', !bare && 'rounded-xl border bg-surface', extra]}>
  <div role="tablist" aria-label={label} class={['flex flex-wrap border-b', !bare && 'px-1.5']}>
    {#each tabs as name, index (name)}
      <button
        id="{id}-{index}"
        type="button"
        role="tab"
        aria-selected={index === current}
        aria-controls="{id}-panel"
        tabindex={index === current ? 0 : -1}
        class={[
          '-mb-px min-h-10 border-b-2 px-2.5 font-medium whitespace-nowrap -outline-offset-4',
          'pointer-coarse:min-h-11',
          index === current ? 'border-accent' : 'border-transparent text-muted hover:text-ink',
        ]}
        onclick={() => (value = name)}
        {onkeydown}
      >
        {name}
      </button>
    {/each}
  </div>
  <div
    id="{id}-panel"
    role="tabpanel"
    aria-labelledby="{id}-{current}"
    class={['flex min-h-0 min-w-0 grow flex-col gap-3', bare ? 'pt-3' : 'p-3 sm:p-4']}
  >
    {@render children(tabs[current])}
  </div>
</div>
