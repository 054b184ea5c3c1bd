<!--
  @component
  One pattern of the check by eye: what to look for, what is marked, and the way on.
-->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { nameLed } from '$lib/board/names.ts';
  import type { EyePattern } from '$lib/diagnostics/eye.ts';
  import Badge from '$lib/ui/kit/Badge.svelte';
  import Button from '$lib/ui/kit/Button.svelte';
  import ErrorNotice from '$lib/ui/kit/ErrorNotice.svelte';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import Segmented from '$lib/ui/kit/Segmented.svelte';
  import { MARKS } from '$lib/ui/picture/marks.ts';
  import BlockedNotice from '$lib/ui/shell/BlockedNotice.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import { eye } from './eye-check.svelte.ts';
  import ShortList from './ShortList.svelte';

  const { pattern }: { pattern: EyePattern } = $props();
  const isLast = $derived(eye.index === eye.patterns.length - 1);
  const symptoms = $derived(
    pattern.symptoms.map((value) => ({ value, label: MARKS[value].words })),
  );
</script>

<!-- The button that started the check has gone, and would take the keyboard's place with it. -->
<div
  tabindex="-1"
  aria-live="polite"
  class="space-y-1 outline-none"
  {@attach (question) => question.focus({ preventScroll: true })}
>
  <p class="eyebrow">Pattern {eye.index + 1} of {eye.patterns.length}</p>
  <h2 class="text-lg font-semibold">{pattern.name}</h2>
  <p>{pattern.prompt}</p>
</div>
{#if symptoms.length > 1}
  <Segmented
    label="A click marks it as"
    options={symptoms}
    value={eye.symptom}
    onchange={(symptom) => (eye.symptom = symptom)}
  />
{/if}
<BlockedNotice />
<ErrorNotice error={session.error} />
{#if !eye.showing}
  <Notice tone="warn">
    The pattern is not on the LEDs.
    {#snippet actions()}
      <Button size="sm" disabled={!session.chain} onclick={() => eye.show(eye.index)}>
        Show it again
      </Button>
    {/snippet}
  </Notice>
{/if}
<div class="flex flex-wrap gap-2">
  <Button
    variant="primary"
    class="min-w-24"
    disabled={!eye.showing}
    onclick={() => (isLast ? eye.finish() : eye.next())}
  >
    {isLast ? 'Finish' : 'Next'}
  </Button>
  <Button disabled={eye.index === 0} onclick={() => eye.show(eye.index - 1)}>Back</Button>
  {#if !isLast}
    <Button disabled={!eye.showing} onclick={() => eye.finish()}>Skip the rest</Button>
  {/if}
  <Button variant="ghost" onclick={() => eye.cancel()}>Cancel</Button>
</div>
<ShortList label="Marked LEDs" items={[...eye.marks]}>
  {#snippet row([channel, symptom])}
    {@const name = nameLed(session.board, channel)}
    <span class="min-w-0 grow basis-48 wrap-anywhere">{name}</span>
    <Badge tone="danger">{MARKS[symptom].words}</Badge>
    <Button
      variant="ghost"
      size="sm"
      icon={X}
      label="Unmark {name}"
      onclick={() => eye.unmark(channel)}
    />
  {/snippet}
</ShortList>
