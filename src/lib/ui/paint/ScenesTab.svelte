<!--
  @component
  The project's scenes, in the order of their sequence.
-->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Play from '@lucide/svelte/icons/play';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import { tick } from 'svelte';
  import { encodeRuns } from '$lib/studio/runs.ts';
  import { MAX_SCENE_CHARACTERS, storedCharacters } from '$lib/studio/scene-limit.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Notice from '../kit/Notice.svelte';
  import Switch from '../kit/Switch.svelte';
  import { output, type Playing } from './output.svelte.ts';
  import SceneFields from './SceneFields.svelte';
  import SceneRow from './SceneRow.svelte';
  import { studio } from './studio.svelte.ts';

  const SEQUENCE: Playing = { name: 'the sequence', content: { kind: 'sequence' } };
  const adding = new Action();
  const { scenes } = $derived(studio);
  const sequencing = $derived(output.playing?.content.kind === 'sequence');
  const playingPattern = $derived(output.playing?.content.kind === 'pattern');
  const currentIndex = $derived(output.frame.scene);
  let openIndex: number | null = $state(null);
  let body: HTMLElement | undefined = $state();

  function add(): void {
    const { name, content } = output.playing ?? {};
    if (content?.kind === 'pattern') studio.addScene(name ?? '', { ...content });
    else studio.addScene('', { kind: 'picture', levels: encodeRuns(studio.picture) });
  }

  /** The button that was pressed goes away with its row. */
  async function refocus(selector: string): Promise<void> {
    await tick();
    body?.querySelector<HTMLElement>(selector)?.focus();
  }

  function move(from: number, to: number): void {
    studio.edit({ scenes: scenes.with(from, scenes[to]).with(to, scenes[from]) });
    openIndex = to;
    void refocus('[aria-expanded=true]');
  }

  function remove(index: number): void {
    if (output.playing?.content === scenes[index].content) output.stop();
    studio.edit({ scenes: scenes.toSpliced(index, 1) });
    openIndex = null;
    void refocus('[data-add]');
  }
</script>

<div bind:this={body} class="flex flex-col gap-4">
  {#if scenes.length === 0}
    <p class="text-muted">
      Keep pictures, patterns, animations and text by name, and play them in turn with fades.
    </p>
  {:else}
    <ol class="max-h-[70dvh] divide-y overflow-y-auto rounded-lg border">
      {#each scenes as scene, index (index)}
        <SceneRow
          {scene}
          current={index === currentIndex}
          open={index === openIndex}
          ontoggle={() => (openIndex = index === openIndex ? null : index)}
        >
          <SceneFields {scene} {index} />
          <div class="flex gap-2">
            <Button
              size="sm"
              icon={ArrowUp}
              label="Move earlier"
              disabled={index === 0}
              onclick={() => move(index, index - 1)}
            />
            <Button
              size="sm"
              icon={ArrowDown}
              label="Move later"
              disabled={index === scenes.length - 1}
              onclick={() => move(index, index + 1)}
            />
            <Button size="sm" icon={Trash2} class="ml-auto" onclick={() => remove(index)}>
              Delete
            </Button>
          </div>
        </SceneRow>
      {/each}
    </ol>
  {/if}
  <div class="flex flex-wrap gap-2">
    <Button data-add icon={Plus} onclick={() => adding.run(add)}>
      Add the {playingPattern ? 'pattern' : 'picture'}
    </Button>
    {#if scenes.length > 0}
      <Button
        icon={Play}
        pressed={sequencing}
        disabled={!sequencing && !scenes.some((scene) => scene.inSequence)}
        onclick={() => (sequencing ? output.stop() : output.play(SEQUENCE))}
      >
        Play the sequence
      </Button>
    {/if}
  </div>
  <ErrorNotice error={adding.error} />
  <!-- Levels that moved with the layout can take more room than they did. -->
  {#if storedCharacters(scenes) > MAX_SCENE_CHARACTERS}
    <Notice tone="warn" title="The scenes take more than {MAX_SCENE_CHARACTERS / 1e6} MB.">
      Delete one before you export the project, or the file cannot be imported.
    </Notice>
  {/if}
  {#if scenes.length > 0}
    <Switch
      label="Loop"
      hint="When off, the last scene stays."
      checked={studio.loop}
      onchange={(loop) => studio.edit({ loop })}
    />
  {/if}
</div>
