<script lang="ts">
  import type { Board } from '$lib/board/types.ts';
  import { guidedLevels, guidedStep } from '$lib/diagnostics/guided.ts';
  import Button from '$lib/ui/kit/Button.svelte';
  import ErrorNotice from '$lib/ui/kit/ErrorNotice.svelte';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import { plural } from '$lib/units.ts';
  import { lights } from './lights.svelte.ts';
  import { scanner } from './scanner.svelte.ts';
  import { watcher } from './watcher.svelte.ts';

  const NAME = 'guided';
  const STEP_MS = 200;
  const WAY_BACK = [
    'So the fault is on the way back: check the wire from SDO of the last chip to GP6.',
    'Check that the project has every chip of the board: those past its length are not tested.',
  ];

  let test: { board: Board; answers: boolean[] } | null = $state.raw(null);
  let focused: HTMLElement | undefined = $state();
  const step = $derived.by(() => test && guidedStep(test.board, test.answers));

  const noWayBack = $derived(session.state?.problem?.code.startsWith('sdo-'));

  function ask(answers: boolean[]): void {
    const board = (answers.length > 0 && test?.board) || session.board;
    const next = guidedStep(board, answers);
    test = { board, answers };
    if (next.kind === 'question') {
      watcher.stop();
      lights.play(NAME, STEP_MS, (frame) => guidedLevels(board, next, frame));
    } else {
      lights.stop();
      if (next.badChip !== null) scanner.contradict('The guided test has found a bad chip since.');
    }
    // The pressed button may be about to go.
    focused?.focus();
  }

  // A watch flashes every LED, which would look like the flicker of a bad chip.
  $effect(() => {
    if (watcher.running && lights.playing === NAME) lights.stop();
  });

  $effect(() => () => {
    if (lights.playing === NAME) lights.stop();
  });

  export function start(): void {
    ask([]);
  }

  function quit(): void {
    if (lights.playing === NAME) lights.stop();
    test = null;
    focused?.focus();
  }
</script>

<p class="text-muted">
  Finds the first bad chip by what you see. For a broken chain, or one with no SDO.
</p>
<div bind:this={focused} tabindex="-1" aria-live="polite" class="space-y-3 outline-none">
  {#if test && step}
    {@const { answers } = test}
    {#if step.kind === 'result'}
      <Notice
        tone={step.badChip === null ? 'info' : 'warn'}
        title={step.message}
        steps={step.badChip === null && answers.length > 0 && noWayBack ? WAY_BACK : step.causes}
      />
    {:else}
      <p class="eyebrow">
        Question {answers.length + 1} of at most {answers.length + step.mostQuestionsLeft}
      </p>
      <p class="text-base font-semibold">
        {#if step.firstChip === step.lastChip}
          Does one light run steadily along chip {step.firstChip}?
        {:else}
          Does one light run along each of chips {step.firstChip} to {step.lastChip}, all in step?
        {/if}
      </p>
      <p class="text-muted">
        Say no if {step.firstChip === step.lastChip
          ? 'it'
          : `any of these ${plural(step.lastChip - step.firstChip + 1, 'chip')}`} is dark, frozen or flickering.
        Ignore other chips, and the gap that a dead or missing LED leaves.
      </p>
      <!-- If the light never left the app, "no" would blame chip 1. -->
      <ErrorNotice error={session.error} />
    {/if}
    <div class="flex flex-wrap gap-2">
      {#if step.kind === 'result'}
        <Button onclick={start}>Start again</Button>
      {:else if lights.playing === NAME}
        <Button class="min-w-20" onclick={() => ask([...answers, true])}>Yes</Button>
        <Button class="min-w-20" onclick={() => ask([...answers, false])}>No</Button>
      {:else}
        <Button onclick={() => ask(answers)}>Run the light again</Button>
      {/if}
      {#if answers.length > 0}
        <Button variant="ghost" onclick={() => ask(answers.slice(0, -1))}>Back</Button>
      {/if}
      <Button variant="ghost" onclick={quit}>{step.kind === 'result' ? 'Done' : 'Cancel'}</Button>
    </div>
  {:else}
    <Button onclick={start}>Start the guided test</Button>
  {/if}
</div>
