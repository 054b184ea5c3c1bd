<!--
  @component
  `<Badge tone="warn">inferred</Badge>`: tones are `neutral`, `info`, `ok`, `warn` and `danger`.
-->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { TONE_FILL, type Icon, type Tone } from './tone.ts';

  interface Props {
    tone?: Tone;
    icon?: Icon;
    children: Snippet;
  }

  const { tone = 'neutral', icon: Glyph, children }: Props = $props();
</script>

<span
  class={[
    'inline-flex items-center gap-1.5 rounded-full px-2 py-0.5 text-xs font-medium whitespace-nowrap',
    TONE_FILL[tone],
  ]}
>
  {#if Glyph}<Glyph size={13} />{/if}
  {@render children()}
</span>
