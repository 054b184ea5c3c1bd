<!--
  @component
  What the probe left for the user to say. The chain is not configured until it is answered.
-->
<script lang="ts">
  import { familyOf, PART_NAMES } from '$lib/chips/parts.ts';
  import { plural } from '$lib/units.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Notice from '../kit/Notice.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { connection } from './connection.svelte.ts';
  import type { ChainShape, Question } from './question.ts';
  import ShapeFields from './ShapeFields.svelte';

  const { question }: { question: Question } = $props();

  const TITLES = {
    unknown: 'Which chain is this?',
    'which-on-off': 'Which part is it?',
    differs: "This chain differs from the project's",
  };
  const answering = new Action();
  const { family, chips, problem } = $derived(
    connection.found ?? { family: null, chips: null, problem: null },
  );
  const parts = $derived(PART_NAMES.filter((part) => !family || familyOf(part) === family));
  const { settings } = $derived(session);
  let shape = $derived(question.suggested);

  function answer(chosen: ChainShape): void {
    void answering.run(() => connection.answer(chosen));
  }
</script>

<Card title={TITLES[question.kind]} class="border-accent">
  <p class="max-w-3xl">
    {#if chips !== null}
      The probe found {plural(chips, 'chip')}{family ? `: ${parts.join(' or ')}` : ''}.
    {/if}
    {#if question.kind === 'differs'}
      The project has {settings.chips} × {settings.part}.
    {:else if question.kind === 'unknown'}
      Give the part and the length. Everything works without SDO but read-back and scans.
    {/if}
    {#if family === 'on-off'}
      The wire cannot tell those two apart, and their current ratings differ: read the package.
    {/if}
  </p>
  {#if problem}<Notice tone="warn" title={problem.message} steps={problem.causes} />{/if}
  <div class="max-w-md"><ShapeFields {shape} {parts} onchange={(next) => (shape = next)} /></div>
  <ErrorNotice error={answering.error} />
  <div class="flex flex-wrap gap-2">
    <Button variant="primary" onclick={() => answer(shape)}>Use this chain</Button>
    <!-- One family's waveforms would light the other's LEDs, so only the length may be overruled. -->
    {#if question.kind === 'differs' && parts.includes(settings.part)}
      <Button onclick={() => answer(settings)}>Keep {plural(settings.chips, 'chip')}</Button>
    {/if}
    <Button variant="ghost" onclick={() => connection.disconnect()}>Disconnect</Button>
  </div>
</Card>
