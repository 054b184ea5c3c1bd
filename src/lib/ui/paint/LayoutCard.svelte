<!--
  @component
  How the board is built: where its pixels are, and which channels make one.
-->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import { writeLedmap } from '$lib/studio/ledmap.ts';
  import { COLOUR_ORDERS, WIRINGS, type Layout } from '$lib/board/layouts/layout.ts';
  import { gridSizeFor } from '$lib/board/layouts/layout.ts';
  import { pixelCount } from '$lib/studio/surface.ts';
  import { plural } from '$lib/units.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import { download } from '../kit/download.ts';
  import Notice from '../kit/Notice.svelte';
  import type { Option } from '../kit/options.ts';
  import Segmented from '../kit/Segmented.svelte';
  import Select from '../kit/Select.svelte';
  import FileButton from '../kit/FileButton.svelte';
  import GridFields from './GridFields.svelte';
  import ImportOutcome from './ImportOutcome.svelte';
  import { chooseShape, editGrid, ledmapImport } from './layouts.ts';
  import { studio } from './studio.svelte.ts';
  import { WIRING_NAMES } from './words.ts';

  const { onwizard }: { onwizard: () => void } = $props();
  const { shape, wiring, order, map } = $derived(studio.layout);
  const { cellsBeyond, pixelsLeftOut } = $derived(studio.surface);
  const pixels = $derived(pixelCount(wiring, studio.chips));
  const shapes: Option<Layout['shape']>[] = $derived([
    { value: 'chain', label: 'Chips in a row' },
    { value: 'grid', label: 'Grid' },
    { value: 'map', label: 'Map', disabled: !map },
  ]);
</script>

<Card title="Layout" collapsible bind:open={ledmapImport.open}>
  <Segmented label="Shape" options={shapes} value={shape} onchange={chooseShape} />
  {#if shape === 'grid'}
    <GridFields />
  {:else if shape === 'map' && map}
    <div class="flex items-center justify-between gap-3">
      <p class="min-w-0 wrap-anywhere">{map.name || 'Map'}: {map.width} × {map.height}</p>
      <Button
        size="sm"
        icon={Download}
        onclick={() => download('ledmap.json', writeLedmap(map), 'application/json')}
      >
        Export ledmap
      </Button>
    </div>
  {/if}
  <div class="flex gap-3">
    <Select
      label="A pixel is"
      class="grow"
      options={WIRINGS.map((value) => ({ value, label: WIRING_NAMES[value] }))}
      value={wiring}
      onchange={(wiring) => studio.editLayout({ wiring })}
    />
    {#if wiring !== 'single'}
      <Select
        label="Order"
        class="w-20 shrink-0"
        options={COLOUR_ORDERS.map((value) => ({ value, label: value }))}
        value={order}
        onchange={(order) => studio.editLayout({ order })}
      />
    {/if}
  </div>
  {#if pixels === 0}
    <Notice tone="warn">One chip per colour needs at least three chips.</Notice>
  {:else if cellsBeyond > 0 || pixelsLeftOut > 0}
    <Notice>
      The chain has {plural(pixels, 'pixel')}.
      {#if pixelsLeftOut > 0}The layout leaves out {pixelsLeftOut.toLocaleString('en')}.{/if}
      {#if cellsBeyond > 0}The layout has {plural(cellsBeyond, 'cell')} past its end.{/if}
      {#snippet actions()}
        {#if shape === 'grid'}
          <Button size="sm" onclick={() => editGrid(gridSizeFor(pixels))}>Fit the grid</Button>
        {/if}
      {/snippet}
    </Notice>
  {/if}
  <div class="flex flex-wrap gap-2 border-t pt-4">
    <FileButton accept=".json,application/json" onfile={(file) => ledmapImport.take(file)}>
      Import WLED ledmap
    </FileButton>
    <Button id="map-a-board" icon={WandSparkles} onclick={onwizard}>Map a board</Button>
  </div>
  <ImportOutcome of={ledmapImport} />
</Card>
