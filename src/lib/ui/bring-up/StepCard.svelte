<!--
  @component
  The step that the check is at: what to do, what to expect, and its question or its result.
-->
<script lang="ts">
  import type { BringUp, RunState } from '$lib/diagnostics/bring-up/run.ts';
  import { STEPS } from '$lib/diagnostics/bring-up/steps.ts';
  import Link from '../connect/Link.svelte';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import Notice from '../kit/Notice.svelte';
  import Progress from '../kit/Progress.svelte';
  import BoardView from '../picture/BoardView.svelte';
  import { session } from '../shell/session.svelte.ts';

  const { run, at }: { run: BringUp; at: RunState } = $props();
  const { phase, index, instruction, expected, question, picture } = $derived(at);
  const step = $derived(STEPS[index]);
  const result = $derived(phase === 'halted' ? at.attempts[index].at(-1) : undefined);
  const isWaiting = $derived(phase === 'ready' && !run.canStart);
  let body: HTMLElement | undefined = $state();

  // The button that was pressed is gone, and a second Enter must not answer the next question.
  $effect(() => {
    void [phase, index];
    if (document.activeElement === document.body) body?.focus({ preventScroll: true });
  });
</script>

<Card
  title="Step {index + 1} of {STEPS.length}. {step.title}"
  description={step.optional ? 'This step is optional.' : undefined}
>
  <div
    bind:this={body}
    tabindex="-1"
    aria-live="polite"
    class="space-y-3 wrap-anywhere outline-none"
  >
    {#if phase === 'ready' && instruction}<p class="text-base">{instruction}</p>{/if}
    <p><span class="eyebrow block">Expected</span>{expected}</p>
    {#if picture}
      <BoardView
        label="What the board should show"
        board={session.board}
        levels={picture}
        bare
        maxHeightPx={220}
      />
    {/if}
    {#if phase === 'working'}
      <Progress label="Running" />
    {:else if question}
      <p class="text-base font-semibold">{question.text}</p>
      <div class="flex flex-wrap gap-2">
        {#each question.choices as choice (choice.label)}
          <!-- A double click on the last question's answer must not answer this one. -->
          <Button onclick={({ detail }) => detail < 2 && run.answer(choice)}>{choice.label}</Button>
        {/each}
      </div>
    {:else if result}
      <Notice
        tone={result.outcome === 'failed' ? 'danger' : 'warn'}
        title={result.summary}
        steps={result.causes}
      />
    {:else if isWaiting}
      <Notice>
        This step needs {step.needs === 'chain' ? 'the board' : 'a bridge'} to be connected, below.
      </Notice>
    {/if}
  </div>
  <div class="flex flex-wrap gap-2 border-t pt-3">
    {#if phase === 'ready'}
      <Button variant="primary" disabled={isWaiting} onclick={() => run.start()}>
        Run this step
      </Button>
    {:else if phase === 'halted'}
      <Button variant="primary" onclick={() => run.open(index)}>Repeat</Button>
    {/if}
    <Button onclick={() => run.next()}>{phase === 'halted' ? 'Go on' : 'Skip'}</Button>
    <Button variant="ghost" class="ml-auto" onclick={() => run.stop()}>Stop</Button>
  </div>
</Card>
{#if isWaiting}<Link />{/if}
