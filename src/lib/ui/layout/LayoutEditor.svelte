<!--
  @component
  `<LayoutEditor preview />`: where the board's LEDs sit, and which outputs make one. Each change
  goes straight to the board, with its artwork. `preview` shows the board beside the form.
-->
<script lang="ts" module>
  import { Mapping } from './mapping.svelte.ts';

  /** Mapping a large board takes a while, so a visit to another page does not end it. */
  let mapping: Mapping | null = $state.raw(null);
</script>

<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera';
  import HorizontalAxis from '@lucide/svelte/icons/carets-to-axis-dashed-horizontal';
  import VerticalAxis from '@lucide/svelte/icons/carets-to-axis-dashed-vertical';
  import Download from '@lucide/svelte/icons/download';
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import { resolve } from '$app/paths';
  import { exportLedmap, exportXmodel } from '$lib/board/layouts/export-layout.ts';
  import type { Layout } from '$lib/board/layouts/layout.ts';
  import { numberingOf } from '$lib/board/places.ts';
  import { plural } from '$lib/units.ts';
  import Button from '../kit/Button.svelte';
  import { download } from '../kit/download.ts';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import FileButton from '../kit/FileButton.svelte';
  import Notice from '../kit/Notice.svelte';
  import type { Option } from '../kit/options.ts';
  import Segmented from '../kit/Segmented.svelte';
  import ImportOutcome from '../paint/ImportOutcome.svelte';
  import { output } from '../paint/output.svelte.ts';
  import { studio } from '../paint/studio.svelte.ts';
  import BoardView from '../picture/BoardView.svelte';
  import { session } from '../shell/session.svelte.ts';
  import ChainPath from './ChainPath.svelte';
  import GridFields from './GridFields.svelte';
  import { form } from './layout-form.svelte.ts';
  import { layoutImport } from './layout-import.svelte.ts';
  import MappingWizard from './MappingWizard.svelte';
  import PixelFields from './PixelFields.svelte';
  import SizeQuestion from './SizeQuestion.svelte';

  const { preview = false }: { preview?: boolean } = $props();
  const id = $props.id();
  const TURNS = [
    { turn: 'flip-across', icon: VerticalAxis, label: 'Flip left and right' },
    { turn: 'flip-down', icon: HorizontalAxis, label: 'Flip top and bottom' },
    { turn: 'rotate', icon: RotateCw, label: 'Rotate clockwise' },
  ] as const;

  const { board } = $derived(session);
  const { map } = $derived(form.layout);
  const { laidOut, placed, width, height, arrangement } = $derived(studio.surface);
  const shape = $derived(form.inUse ? form.layout.shape : null);
  const { leftOut, beyond } = $derived(form.misfit);
  const shapes: Option<Layout['shape'] | null>[] = $derived([
    ...(shape === null ? [{ value: null, label: 'The board’s own' }] : []),
    { value: 'chain', label: 'None' },
    { value: 'grid', label: 'Grid' },
    ...(map ? [{ value: 'map' as const, label: 'Map' }] : []),
  ]);

  // Answers about another chain do not hold.
  $effect.pre(() => {
    if (mapping && numberingOf(mapping.board) !== numberingOf(board)) mapping = new Mapping(board);
  });

  // The control that was pressed goes away with the wizard or the question.
  let wasAway = false;
  $effect(() => {
    const away = Boolean(mapping ?? layoutImport.question);
    if (wasAway && !away) document.getElementById(id)?.focus();
    wasAway = away;
  });

  /** A failure shows where an import's would. */
  function attempt(work: () => unknown): void {
    void layoutImport.run(async () => (await work(), ''));
  }
</script>

{#if layoutImport.question}
  <SizeQuestion question={layoutImport.question} />
  <ErrorNotice error={layoutImport.action.error} />
{:else if mapping}
  <MappingWizard {mapping} onclose={() => (mapping = null)} />
{:else}
  <div class="@container">
    <div
      class={[
        'grid grid-cols-1 items-start gap-4',
        preview && '@3xl:grid-cols-[24rem_minmax(0,1fr)]',
      ]}
    >
      <div class="flex min-w-0 flex-col gap-3">
        <div class="flex flex-wrap items-start justify-between gap-2">
          <Segmented
            label="Shape"
            hideLabel
            options={shapes}
            value={shape}
            onchange={(shape) => shape && form.chooseShape(shape)}
          />
          <div class="flex">
            {#each TURNS as { turn, icon, label } (turn)}
              <Button
                variant="ghost"
                {icon}
                {label}
                disabled={!laidOut}
                onclick={() => attempt(() => form.turn(turn))}
              />
            {/each}
            {#if preview}
              <Button
                variant="ghost"
                icon={Undo2}
                label="Undo"
                disabled={!studio.canUndo}
                onclick={() => studio.undo()}
              />
            {/if}
          </div>
        </div>
        {#if shape === 'grid'}
          <GridFields />
        {:else if shape !== 'chain'}
          <p class="wrap-anywhere">
            {(shape === 'map' ? map?.name : board.name) || 'Map'}:
            {arrangement.kind === 'grid'
              ? `${width} × ${height}`
              : `${plural(placed.length, 'LED')}, on no grid`}
          </p>
        {/if}
        <PixelFields />
        {#if form.inUse && (leftOut > 0 || beyond > 0)}
          <Notice>
            The chain has {plural(form.pixels, 'pixel')}.
            {#if leftOut > 0}The layout leaves out {leftOut.toLocaleString('en')}.{/if}
            {#if beyond > 0}The layout has {plural(beyond, 'cell')} past its end.{/if}
            {#snippet actions()}
              {#if shape === 'grid'}
                <Button size="sm" onclick={() => attempt(() => form.editGrid(form.likelySize))}>
                  Fit the grid
                </Button>
              {:else if shape === 'chain'}
                <Button size="sm" onclick={() => attempt(() => form.edit({}))}>Add them</Button>
              {/if}
            {/snippet}
          </Notice>
        {/if}
        <div class="flex flex-wrap gap-2 border-t pt-3">
          <Button {id} size="sm" icon={WandSparkles} onclick={() => (mapping = new Mapping(board))}>
            Map by hand
          </Button>
          <Button size="sm" icon={Camera} href={resolve('/camera')}>Map by camera</Button>
          <FileButton
            size="sm"
            accept=".json,.xmodel,.txt"
            onfile={(file) => layoutImport.take(file)}
          >
            Import a layout
          </FileButton>
          {#if laidOut}
            <Button
              size="sm"
              icon={Download}
              onclick={() =>
                attempt(() => download('ledmap.json', exportLedmap(board), 'application/json'))}
            >
              WLED ledmap
            </Button>
            <Button
              size="sm"
              icon={Download}
              onclick={() =>
                attempt(() =>
                  download(
                    `${board.name || 'Board'}.xmodel`,
                    exportXmodel(board),
                    'application/xml',
                  ),
                )}
            >
              xLights model
            </Button>
          {/if}
        </div>
        <ImportOutcome of={layoutImport} />
      </div>
      {#if preview}
        <BoardView
          label="Layout"
          {board}
          levels={output.wireLevels}
          split={false}
          maxHeightPx={400}
        >
          {#snippet over(viewport)}{#if shape === 'grid'}<ChainPath {viewport} />{/if}{/snippet}
        </BoardView>
      {/if}
    </div>
  </div>
{/if}
