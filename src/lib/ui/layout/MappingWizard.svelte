<!--
  @component
  Maps an unknown board: it lights channels in turn, and the user says what lit and where. It is no
  dialog, so that Blackout and the virtual bench stay in view.
-->
<script lang="ts">
  import { untrack } from 'svelte';
  import { HOLE } from '$lib/board/layouts/layout.ts';
  import { withEveryOutput, type Seen } from '$lib/studio/wizard.ts';
  import { plural } from '$lib/units.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Notice from '../kit/Notice.svelte';
  import { COLOUR_NAMES } from '../paint/labels.ts';
  import { output } from '../paint/output.svelte.ts';
  import { outputsInWords } from '../picture/names.ts';
  import NeedsChain from '../shell/NeedsChain.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { form, wiringName } from './layout-form.svelte.ts';
  import type { Mapping } from './mapping.svelte.ts';
  import MappingBoard from './MappingBoard.svelte';

  const { mapping, onclose }: { mapping: Mapping; onclose: () => void } = $props();
  const answering = new Action();
  const { seen, pixels, places } = $derived(mapping.now);
  const lit = $derived(outputsInWords(session.geometry, mapping.asked));
  const complete = $derived(pixels !== null && places.length === mapping.total);
  const question = $derived.by(() => {
    if (complete) return 'Every pixel has had its turn.';
    if (pixels) return `Click where pixel ${places.length + 1} of ${mapping.total} lights.`;
    return seen ? 'Which colour is lit?' : 'What kind of LEDs does the board have?';
  });
  const stage = $derived(pixels ? 'places' : seen ? 'colours' : 'kind');
  let heading: HTMLElement;

  $effect(() => output.override(mapping.levels));
  $effect(() => {
    void untrack(() => session.driveAs(withEveryOutput));
    return () => {
      void session.driveAs(null);
      output.override(null);
    };
  });
  // The button that was pressed goes away with its stage.
  $effect(() => {
    void stage;
    untrack(() => heading).focus();
  });

  /** An answer is the user's wish to see the next LED, so it ends a blackout. */
  function answer(give: () => void): void {
    void answering.run(() => {
      give();
      output.override(mapping.levels);
      void session.resume();
    });
  }

  async function finish(): Promise<void> {
    if (await answering.run(() => form.edit(mapping.layout ?? {}))) onclose();
  }
</script>

<section aria-label="Map by hand" class="flex max-w-4xl flex-col gap-3">
  <div role="status">
    <p bind:this={heading} tabindex="-1" class="text-base font-semibold outline-none">{question}</p>
    <p class="text-muted">
      {#if stage === 'kind'}
        Sinkbench lights them one at a time, and you click where each one is.
      {:else if lit}
        Now on: {lit}.
      {/if}
      {#if pixels && pixels.wiring !== 'single'}
        A pixel is {wiringName(pixels)}, in the order {pixels.order}.
      {/if}
    </p>
  </div>
  <div class="flex flex-wrap gap-2">
    {#if stage === 'kind'}
      <Button onclick={() => answer(() => mapping.chooseColours(false))}>Single colour</Button>
      <Button onclick={() => answer(() => mapping.chooseColours(true))}>RGB or RGBW</Button>
    {:else if stage === 'colours'}
      {#each COLOUR_NAMES.slice(0, 4) as name (name)}
        <Button onclick={() => answer(() => mapping.see(name[0] as Seen))}>{name}</Button>
      {/each}
      <Button onclick={() => answer(() => mapping.see('nothing'))}>Nothing lit</Button>
    {:else}
      <Button disabled={complete} onclick={() => answer(() => mapping.place([HOLE]))}>
        Nothing lit
      </Button>
      <Button
        disabled={mapping.line.length === 0}
        title="Places the next {plural(mapping.line.length, 'pixel')} in line with the last two"
        onclick={() => answer(() => mapping.place(mapping.line))}
      >
        Continue the line
      </Button>
    {/if}
    {#if mapping.begun}
      <Button variant="ghost" onclick={() => answer(() => mapping.back())}>Back</Button>
    {/if}
    <Button variant="ghost" onclick={onclose}>Cancel</Button>
    {#if pixels}
      <Button variant="primary" class="ml-auto" disabled={!mapping.layout} onclick={finish}>
        Use this map
      </Button>
    {/if}
  </div>
  {#if pixels}
    <MappingBoard {mapping} onplace={(cell) => answer(() => mapping.place([cell]))} />
  {/if}
  <ErrorNotice error={answering.error} />
  {#if !session.chain}
    <NeedsChain compact to="see the LEDs light" />
  {:else if session.blackedOut && lit}
    <Notice tone="warn" title="The LEDs are blacked out.">Press Resume to see this one.</Notice>
  {/if}
</section>
