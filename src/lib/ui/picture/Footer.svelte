<!--
  @component
  The line under a BoardView: the LED's name, what the marks mean, the zoom and the view by chips.
-->
<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import Button from '../kit/Button.svelte';
  import { MARKS, type Mark } from './marks.ts';
  import type { BoardPicture, View } from './types.ts';

  interface Props extends Pick<BoardPicture, 'marks'> {
    readout: string;
    view: View;
    switchable: boolean;
    zoomable: boolean;
    canZoomIn: boolean;
    canZoomOut: boolean;
    onzoom: (factor: number) => void;
  }

  let { view = $bindable(), ...props }: Props = $props();
  const { readout, marks, switchable, zoomable, canZoomIn, canZoomOut, onzoom } = $derived(props);
  const QUIET = { variant: 'ghost', size: 'sm' } as const;

  const legend = $derived.by(() => {
    const present = new Set(Array.from(marks ?? []));
    return (Object.keys(MARKS) as Mark[]).filter((mark) => present.has(mark));
  });
</script>

<div class="flex min-h-9 flex-wrap items-center gap-x-3 border-t pr-1 pl-3 text-xs text-muted">
  <span aria-hidden="true" class="w-0 grow basis-40 truncate py-1.5">{readout}</span>
  {#each legend as mark (mark)}
    {@const { sign, words, color, fault } = MARKS[mark]}
    <span aria-hidden="true" class="flex items-center gap-1.5">
      <span
        class={[
          'grid size-4 place-content-center text-[0.625rem] font-bold',
          fault ? 'rounded-sm border-[1.5px] border-current' : 'rounded-full',
          mark === 'not-fitted' ? 'border border-dashed border-current' : 'bg-line/60',
        ]}
        style:color
      >
        {mark === 'not-fitted' ? '' : sign}
      </span>{words}
    </span>
  {/each}
  <span class="flex gap-0.5 print:hidden">
    {#if zoomable}
      <Button
        {...QUIET}
        icon={ZoomOut}
        label="Zoom out"
        disabled={!canZoomOut}
        onclick={() => onzoom(0.5)}
      />
      <Button
        {...QUIET}
        icon={ZoomIn}
        label="Zoom in"
        disabled={!canZoomIn}
        onclick={() => onzoom(2)}
      />
    {/if}
    {#if switchable}
      <Button
        {...QUIET}
        icon={Cpu}
        pressed={view === 'chips'}
        onclick={() => (view = view === 'chips' ? 'board' : 'chips')}
      >
        By chips
      </Button>
    {/if}
  </span>
</div>
