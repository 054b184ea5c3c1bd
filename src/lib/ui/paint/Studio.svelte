<!--
  @component
  The body of the Paint page: the picture with its tools, and all else in tabs beside it.
-->
<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import Lazy from '../kit/Lazy.svelte';
  import Tabs from '../kit/Tabs.svelte';
  import Easel from './Easel.svelte';
  import FileDrop from './FileDrop.svelte';
  import PatternPicker from './PatternPicker.svelte';
  import Readings from './Readings.svelte';
  import { side, TABS } from './side-tab.svelte.ts';
  import TextTab from './TextTab.svelte';

  const wide = new MediaQuery('min-width: 64rem');
  let abovePx: number | null = $state(null);

  /** Notices come and go above the page. */
  function measure(page: HTMLElement): () => void {
    const observer = new ResizeObserver(() =>
      requestAnimationFrame(() => (abovePx = page.getBoundingClientRect().top + scrollY)),
    );
    for (const watched of [page.closest('main')!, page]) observer.observe(watched);
    return () => observer.disconnect();
  }
</script>

<div
  class="grid grid-cols-1 items-start gap-3 lg:grid-cols-[minmax(0,1fr)_26rem]"
  style:--above={abovePx === null ? null : `${abovePx}px`}
  {@attach measure}
>
  <!-- All of the first screen that the header, notices and the bench leave. -->
  <div
    class="lg:sticky lg:top-14 lg:h-[clamp(24rem,100dvh-var(--above,6.125rem)-1.125rem-var(--dock-height,0px),60rem)]"
  >
    <Easel fill={wide.current} />
  </div>
  <div class="flex min-w-0 flex-col gap-3">
    <Readings />
    <Tabs label="More" tabs={TABS} bind:value={side.tab}>
      {#snippet children(tab)}
        {#if tab === 'Text'}
          <TextTab />
        {:else if tab === 'Patterns'}
          <PatternPicker />
        {:else if tab === 'Scenes'}
          <Lazy load={() => import('./ScenesTab.svelte')} />
        {:else if tab === 'Light'}
          <Lazy load={() => import('./LightTab.svelte')} />
        {:else if tab === 'Layout'}
          <Lazy load={() => import('../layout/LayoutEditor.svelte')} />
        {:else}
          <Lazy load={() => import('./FilesTab.svelte')} />
        {/if}
      {/snippet}
    </Tabs>
  </div>
</div>
<FileDrop />
