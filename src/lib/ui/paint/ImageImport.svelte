<!--
  @component
  An image or an animation onto the layout.
-->
<script lang="ts">
  import type { Fit } from '$lib/studio/image.ts';
  import Button from '../kit/Button.svelte';
  import Progress from '../kit/Progress.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import FileButton from '../kit/FileButton.svelte';
  import { images } from './images.svelte.ts';
  import ImportOutcome from './ImportOutcome.svelte';
  import RowNotice from './RowNotice.svelte';

  const FITS: { value: Fit; label: string }[] = [
    { value: 'contain', label: 'Whole image' },
    { value: 'cover', label: 'Crop' },
    { value: 'stretch', label: 'Stretch' },
  ];

  function placeAgain(): void {
    if (images.last) void images.import.take(images.last.file);
  }

  function chooseFit(fit: Fit): void {
    images.fit = fit;
    placeAgain();
  }
</script>

<Segmented
  hint="Drop or paste one anywhere. An animation becomes a scene."
  hideLabel
  label="Fit"
  options={FITS}
  value={images.fit}
  onchange={chooseFit}
/>
<div class="flex flex-wrap gap-2">
  <FileButton accept="image/*" onfile={(file) => images.import.take(file)}>
    Choose an image
  </FileButton>
  {#if images.last}<Button onclick={placeAgain}>Place again</Button>{/if}
</div>
{#if images.progress !== null}
  <Progress label="Reading the frames" value={images.progress} oncancel={() => images.cancel()} />
{/if}
{#if images.last}<RowNotice rows={2} consequence="an image is squeezed into a line" />{/if}
<ImportOutcome of={images.import} />
