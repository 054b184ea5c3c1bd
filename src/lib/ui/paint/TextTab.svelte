<!--
  @component
  Scrolling text, to try out and then to keep as a scene.
-->
<script lang="ts" module>
  import { FULL_LEVEL } from '$lib/chips/parts.ts';
  import type { ContentOf } from '$lib/studio/schema.ts';

  /** It outlives the page, because the text plays on while other pages are open. */
  let content: ContentOf<'text'> = $state.raw({
    kind: 'text',
    text: '',
    colour: [FULL_LEVEL, FULL_LEVEL, FULL_LEVEL],
    pixelsPerSecond: 12,
  });
</script>

<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Plus from '@lucide/svelte/icons/plus';
  import { GLYPH_ROWS } from '$lib/studio/font.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import { output } from './output.svelte.ts';
  import RowNotice from './RowNotice.svelte';
  import { studio } from './studio.svelte.ts';
  import TextFields from './TextFields.svelte';

  const NAME = 'text';
  const keeping = new Action();
  const scrolling = $derived(output.playing?.content === content);
  const blank = $derived(content.text.trim() === '');
  const kept = $derived(studio.scenes.some((scene) => scene.content === content));

  function change(changed: ContentOf<'text'>): void {
    if (scrolling) output.adjust({ name: NAME, content: changed });
    content = changed;
  }
</script>

<TextFields
  {content}
  onchange={change}
  onenter={() => blank || output.play({ name: NAME, content })}
/>
<div class="flex flex-wrap gap-2">
  <Button
    variant="primary"
    icon={Play}
    pressed={scrolling}
    disabled={blank && !scrolling}
    onclick={() => output.toggle({ name: NAME, content })}
  >
    Scroll
  </Button>
  <Button
    icon={Plus}
    disabled={blank}
    onclick={() => kept || keeping.run(() => studio.addScene(content.text, content))}
  >
    Keep as a scene
  </Button>
</div>
<p role="status" class="text-[0.8125rem] empty:absolute">{kept ? 'It is under Scenes.' : ''}</p>
<ErrorNotice error={keeping.error} />
{#if studio.surface.digits.length > 0}
  <p class="text-xs text-muted">Text that fits the digits stands still.</p>
{:else}
  <RowNotice rows={GLYPH_ROWS} consequence="letters are cut off: they need {GLYPH_ROWS}" />
{/if}
