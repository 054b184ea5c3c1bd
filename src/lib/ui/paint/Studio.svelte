<!--
  @component
  The body of the Paint page: the picture, with all else folded beside it, or the mapping wizard.
-->
<script lang="ts" module>
  import { Mapping } from './mapping.svelte.ts';

  /** Mapping a large board takes a while, so a visit to another page does not end it. */
  let mapping: Mapping | null = $state.raw(null);
</script>

<script lang="ts">
  import { tick } from 'svelte';
  import Card from '../kit/Card.svelte';
  import Easel from './Easel.svelte';
  import FileDrop from './FileDrop.svelte';
  import ImageCard from './ImageCard.svelte';
  import LayoutCard from './LayoutCard.svelte';
  import LevelFileCard from './LevelFileCard.svelte';
  import LightCard from './LightCard.svelte';
  import MappingWizard from './MappingWizard.svelte';
  import PatternPicker from './PatternPicker.svelte';
  import ScenesCard from './ScenesCard.svelte';
  import { studio } from './studio.svelte.ts';
  import TextCard from './TextCard.svelte';

  // Answers about a chain of another length do not hold.
  $effect.pre(() => {
    if (mapping && mapping.chips !== studio.chips) mapping = new Mapping(studio.chips);
  });

  async function closeWizard(): Promise<void> {
    mapping = null;
    await tick();
    document.getElementById('map-a-board')?.focus();
  }
</script>

{#if mapping}
  <MappingWizard {mapping} onclose={closeWizard} />
{:else}
  <div class="grid grid-cols-1 items-start gap-4 lg:grid-cols-[minmax(0,1fr)_23rem]">
    <div class="lg:sticky lg:top-16"><Easel /></div>
    <div class="flex flex-col gap-3 sm:*:py-4">
      <Card title="Patterns"><PatternPicker /></Card>
      <LayoutCard onwizard={() => (mapping = new Mapping(studio.chips))} />
      <LightCard />
      <ImageCard />
      <TextCard />
      <ScenesCard />
      <LevelFileCard />
    </div>
  </div>
  <FileDrop />
{/if}
