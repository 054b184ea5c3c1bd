<!--
  @component
  What can be changed in one scene.
-->
<script lang="ts">
  import { encodeRuns } from '$lib/studio/runs.ts';
  import { withContent } from '$lib/studio/scenes.ts';
  import {
    MAX_DURATION_MS,
    MAX_NAME_LENGTH,
    type Content,
    type Scene,
  } from '$lib/studio/schema.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Field from '../kit/Field.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Switch from '../kit/Switch.svelte';
  import { output } from './output.svelte.ts';
  import { studio } from './studio.svelte.ts';
  import TextFields from './TextFields.svelte';

  const { scene, index }: { scene: Scene; index: number } = $props();
  const DURATION = { unit: 's', scale: 1e-3, bareScale: 1, min: 0, max: MAX_DURATION_MS };
  const replacing = new Action();

  function rename(input: HTMLInputElement): void {
    input.value = input.value.trim() || scene.name;
    if (input.value !== scene.name) studio.editScene(index, { name: input.value });
  }

  function setContent(content: Content, gesture?: string): void {
    const playing = output.playing?.content === scene.content;
    studio.editScene(index, withContent(scene, content, studio.surface), gesture);
    if (playing) output.adjust(scene);
  }

  function takePicture(): void {
    setContent({ kind: 'picture', levels: encodeRuns(studio.picture) });
  }
</script>

<Field label="Name">
  <input
    type="text"
    autocomplete="off"
    maxlength={MAX_NAME_LENGTH}
    value={scene.name}
    onchange={(event) => rename(event.currentTarget)}
  />
</Field>
{#if scene.content.kind === 'text'}
  <TextFields content={scene.content} onchange={(text) => setContent(text, `text ${index}`)} />
{:else if scene.content.kind === 'picture'}
  <Button size="sm" onclick={() => replacing.run(takePicture)}>Replace with the picture</Button>
  <ErrorNotice error={replacing.error} />
{/if}
<div class="grid grid-cols-2 gap-3">
  <QuantityField
    label="Fade in"
    {...DURATION}
    value={scene.fadeMs}
    onchange={(ms) => studio.editScene(index, { fadeMs: Math.round(ms) })}
  />
  <QuantityField
    label="Hold"
    {...DURATION}
    value={scene.holdMs}
    onchange={(ms) => studio.editScene(index, { holdMs: Math.round(ms) })}
  />
</div>
<Switch
  label="In the sequence"
  checked={scene.inSequence}
  onchange={(inSequence) => studio.editScene(index, { inSequence })}
/>
