<!--
  @component
  Lets the probe of a real bridge fill in the chain.
-->
<script lang="ts">
  import { describeChain } from '$lib/board/board.ts';
  import { plural } from '$lib/units.ts';
  import { connection } from '../connect/connection.svelte.ts';
  import { judgeProbe } from '../connect/question.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Notice from '../kit/Notice.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { editor } from './board-editor.svelte.ts';

  const work = new Action();
  const { found } = $derived(connection);
  const verdict = $derived(found && judgeProbe(found, session.board));
  const suggested = $derived(verdict?.suggested.chain ?? session.board.chain);
  const differs = $derived(JSON.stringify(suggested) !== JSON.stringify(session.board.chain));
</script>

{#if found && verdict && session.board.sdo === 'wired'}
  <Notice tone={verdict.kind === 'agrees' ? 'ok' : 'info'}>
    {#if found.bits}
      The probe measured {plural(found.bits, 'bit')}{verdict.kind === 'agrees'
        ? ', which agrees'
        : ''}.
    {:else}
      {found.problem?.message}
    {/if}
    {#snippet actions()}
      {#if differs}
        <Button size="sm" onclick={() => work.run(() => editor.change({ chain: suggested }))}>
          Fill in {describeChain(verdict.suggested)}
        </Button>
      {/if}
      <Button size="sm" busy={work.busy} onclick={() => work.run(() => connection.probeAgain())}>
        Probe again
      </Button>
    {/snippet}
  </Notice>
  <ErrorNotice error={work.error} />
{/if}
