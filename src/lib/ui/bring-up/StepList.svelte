<!--
  @component
  Every step with its outcome. One that has been tried opens to show its record.
-->
<script lang="ts">
  import { outcomeOf, type StepOutcome } from '$lib/diagnostics/bring-up/report.ts';
  import { decidingAttempt, STEPS } from '$lib/diagnostics/bring-up/steps.ts';
  import { plural } from '$lib/units.ts';
  import Badge from '../kit/Badge.svelte';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import type { Tone } from '../kit/tone.ts';
  import { check } from './check.svelte.ts';

  const TONES: Partial<Record<StepOutcome, Tone>> = {
    passed: 'ok',
    failed: 'danger',
    inconclusive: 'warn',
    interrupted: 'warn',
  };
  const { state: at, run } = $derived(check);
</script>

<Card title="Steps">
  <ol class="divide-y">
    {#each STEPS as { id, title }, index (id)}
      {@const attempts = at?.attempts[index] ?? []}
      {@const attempt = decidingAttempt(attempts)}
      {@const outcome = outcomeOf(attempts)}
      {@const isNow = at?.index === index && at.phase !== 'ended'}
      <li data-step={id} aria-current={isNow ? 'step' : undefined}>
        <details>
          <summary class="flex items-center gap-2 py-2">
            <span class="w-5 shrink-0 text-right text-muted">{index + 1}</span>
            <span class={['min-w-0 grow', isNow && 'font-semibold']}>{title}</span>
            {#if isNow && at.phase !== 'halted'}
              <Badge tone="info">now</Badge>
            {:else}
              <Badge tone={TONES[outcome]}>{outcome}</Badge>
            {/if}
          </summary>
          <div class="space-y-1.5 pb-3 pl-7 wrap-anywhere">
            <p>{attempt?.summary ?? 'It has not been run.'}</p>
            {#if attempt?.expected}
              <p class="text-muted">Expected: {attempt.expected}</p>
              {#each [...attempt.observed, ...attempt.causes] as line, place (place)}
                <p class="text-muted">{line}</p>
              {/each}
              <p class="text-muted">
                {plural(attempts.length, 'attempt')}. This one has
                {plural(attempt.traffic.length, 'program')} on record.
              </p>
            {/if}
            {#if run}<Button size="sm" onclick={() => run.open(index)}>Go to this step</Button>{/if}
          </div>
        </details>
      </li>
    {/each}
  </ol>
</Card>
