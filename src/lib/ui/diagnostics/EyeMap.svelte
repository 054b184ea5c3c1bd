<!--
  @component
  A pattern as the board should show it. A click marks an LED that looks otherwise.
-->
<script lang="ts">
  import { placesOf } from '$lib/board/places.ts';
  import { levelsOf, type EyePattern } from '$lib/diagnostics/eye.ts';
  import BoardView from '$lib/ui/picture/BoardView.svelte';
  import type { View } from '$lib/ui/picture/types.ts';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import { eye } from './eye-check.svelte.ts';

  const { pattern }: { pattern: EyePattern } = $props();
  const { board, geometry } = $derived(session);
  const asked = $derived(new Set(pattern.asked));
  const levels = $derived(levelsOf(board, pattern.lit));
  const marks = $derived.by(() => {
    const marked = eye.marks;
    return Array.from(geometry.fitted, (_, channel) => marked.get(channel));
  });
  let view: View = $state('board');
  let missed = $derived.by(() => (void pattern, false));

  /** While one colour is shown, any part of an RGB LED stands for that colour. */
  function mark(channel: number): void {
    const placed = view === 'board' ? placesOf(board) : null;
    const dies = placed?.places[placed.placeOf[channel]]?.channels ?? [];
    const meant = asked.has(channel) ? [channel] : dies.filter((at) => asked.has(at) && levels[at]);
    missed = meant.length === 0;
    eye.toggle(meant);
  }
</script>

<div class="min-h-0 grow">
  <BoardView label="Pattern" fill {board} {levels} {marks} bind:view onactivate={mark} />
</div>
<p role="status" class={['py-2', missed ? 'text-warn' : 'text-muted']}>
  {missed
    ? 'This pattern does not ask about that LED.'
    : 'The board should look like this. Click each LED that does not.'}
</p>
