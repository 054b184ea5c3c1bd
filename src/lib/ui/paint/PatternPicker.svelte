<!--
  @component
  The test patterns, a button each. Pressing the one that plays goes back to the picture.
-->
<script lang="ts">
  import { PATTERNS } from '$lib/studio/patterns.ts';
  import { PATTERN_NAMES, type PatternName } from '$lib/studio/schema.ts';
  import Button from '../kit/Button.svelte';
  import { output } from './output.svelte.ts';

  const content = $derived(output.playing?.content);
  const chosen = $derived(content?.kind === 'pattern' ? content.pattern : null);

  function toggle(pattern: PatternName): void {
    if (pattern === chosen) output.stop();
    else output.play({ name: PATTERNS[pattern].label, content: { kind: 'pattern', pattern } });
  }
</script>

<div role="group" aria-label="Patterns" class="@container">
  <div class="grid grid-cols-2 gap-2 @xl:grid-cols-4">
    {#each PATTERN_NAMES as pattern (pattern)}
      <Button
        pressed={pattern === chosen}
        title={PATTERNS[pattern].purpose}
        onclick={() => toggle(pattern)}
      >
        {PATTERNS[pattern].label}
      </Button>
    {/each}
  </div>
  {#if chosen}
    <p class="mt-2 text-xs text-muted">
      {PATTERNS[chosen].purpose}
      {#if output.frame.caption}Now {output.frame.caption}.{/if}
    </p>
  {/if}
</div>
