<!--
  @component
  Each chip's configuration as it came back on SDO. Chips that agree share a row.
-->
<script lang="ts">
  import { configurationOf } from '$lib/chain/settings.ts';
  import { THERMAL_FLAG, wordOf } from './own-pwm.ts';
  import { hexWord } from '$lib/wire/words.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Badge from '../kit/Badge.svelte';
  import Button from '../kit/Button.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { chipList, chipsBy } from './words.ts';

  const reading = new Action();
  const rows = $derived.by(() => {
    if (!session.state?.readBack) return [];
    const { readBack, board, drive } = session.state;
    const sentTo = (chip: number): number => wordOf(board, configurationOf(drive, chip));
    const groups = chipsBy(readBack.map((read, index) => `${sentTo(index + 1)} ${read}`));
    return [...groups.values()].map((chips) => ({
      chips,
      sent: sentTo(chips[0]),
      read: readBack[chips[0] - 1],
    }));
  });
</script>

<div class="flex flex-wrap items-center justify-between gap-2">
  <h3 class="eyebrow">Read back</h3>
  {#if session.chain && !session.state?.problem}
    <Button
      size="sm"
      busy={reading.busy}
      onclick={() => reading.run(() => session.chain?.checkHealth())}
    >
      Read again
    </Button>
  {/if}
</div>
<ErrorNotice error={reading.error} />
{#if rows.length > 0}
  <table class="data-table -mt-3" aria-label="Read back">
    <thead><tr><th>Chips</th><th>Sent</th><th>Read</th><th>Verdict</th></tr></thead>
    <tbody>
      {#each rows as { sent, read, chips } (chips[0])}
        <tr>
          <td>{chipList(chips)}</td>
          <td class="font-mono">{hexWord(sent)}</td>
          <td class="font-mono">{hexWord(read)}</td>
          <td>
            {#if (read & ~THERMAL_FLAG) === sent}
              <Badge tone="ok">Matches</Badge>
            {:else}
              <Badge tone="danger">Differs</Badge>
            {/if}
            {#if read & THERMAL_FLAG}<Badge tone="danger">Too hot</Badge>{/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if rows.some(({ sent, read }) => (read & ~THERMAL_FLAG) !== sent)}
    <p class="-mt-2 text-muted">
      A chip loses its word when VDD dips. It has been written again: read again to see if it held.
    </p>
  {/if}
{:else}
  <p class="-mt-2 text-muted">
    {session.chain
      ? `Nothing could be read. ${session.state?.problem?.message ?? ''}`
      : 'Connect a chain, with SDO wired, to see what each chip holds.'}
  </p>
{/if}
