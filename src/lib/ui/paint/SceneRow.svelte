<!--
  @component
  One scene in the list. It unfolds to be edited.
-->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Play from '@lucide/svelte/icons/play';
  import { PATTERNS } from '$lib/studio/patterns.ts';
  import type { Scene } from '$lib/studio/schema.ts';
  import { plural } from '$lib/units.ts';
  import type { Snippet } from 'svelte';
  import Button from '../kit/Button.svelte';
  import { output } from './output.svelte.ts';

  interface Props {
    scene: Scene;
    /** The sequence has reached it. */
    current: boolean;
    open: boolean;
    ontoggle: () => void;
    children: Snippet;
  }

  const { scene, current, open, ontoggle, children }: Props = $props();
  const { name, content, inSequence, fadeMs, holdMs } = $derived(scene);
  const kind = $derived.by(() => {
    if (content.kind === 'animation') return plural(content.frames.length, 'frame');
    if (content.kind === 'pattern') return PATTERNS[content.pattern].label;
    return content.kind === 'text' ? 'Text' : 'Picture';
  });
</script>

<li aria-current={current}>
  <div class={['flex items-center gap-1 pl-1.5', current && 'bg-accent-soft']}>
    <Button
      variant="ghost"
      icon={Play}
      label="Play {name}"
      pressed={output.playing?.content === content}
      onclick={() => output.toggle(scene)}
    />
    <button
      type="button"
      aria-expanded={open}
      class="flex min-w-0 grow items-center gap-2 rounded-md py-2 pr-3 pl-1 text-left -outline-offset-2"
      onclick={ontoggle}
    >
      <span class="min-w-0 grow">
        <span class="block truncate font-medium">{name}</span>
        <span class="block truncate text-xs text-muted">
          {kind},
          {inSequence ? `fade ${fadeMs / 1000} s, hold ${holdMs / 1000} s` : 'not in the sequence'}
        </span>
      </span>
      <ChevronDown size={16} class={['shrink-0 text-muted', open && 'rotate-180']} />
    </button>
  </div>
  {#if open}<div class="flex flex-col gap-3 p-3 pt-1">{@render children()}</div>{/if}
</li>
