<script lang="ts">
  import { sentWords, type Row } from '$lib/wire/listing.ts';
  import type { RowTurn } from '$lib/wire/row-lines.ts';
  import { hexWord } from '$lib/wire/words.ts';
  import { formatQuantity } from '$lib/units.ts';
  import { MEANINGS } from './meanings.ts';

  interface Props {
    rows: Row[];
    /** Null on a static board. */
    turns: RowTurn[] | null;
    onpick: (row: Row) => void;
  }

  const { rows, turns, onpick }: Props = $props();

  const FIRST_WORDS = 4;
  let picked: Row | null = $state.raw(null);
  const time = (ns: number): string => formatQuantity(ns / 1e9, 's');
  const boardRowAt = (ns: number): number | undefined =>
    turns?.find(({ startNs, endNs }) => startNs < ns && ns <= endNs)?.row;
</script>

{#snippet cell(words: number[], total: number)}
  <td class="font-mono text-xs">
    {words.map(hexWord).join(' ')}
    {#if total > words.length}
      <span class="font-sans text-muted">+{(total - words.length).toLocaleString('en')}</span>
    {/if}
  </td>
{/snippet}

{#snippet list(title: string, words: number[])}
  {#if words.length > 0}
    <label class="block text-xs text-muted">
      {title}
      <textarea
        readonly
        class="mt-1 field-sizing-content max-h-24 font-mono text-xs"
        value={words.map(hexWord).join(' ')}></textarea>
    </label>
  {/if}
{/snippet}

<div class="max-h-56 overflow-auto rounded-lg border [scrollbar-width:thin]">
  <table
    class="data-table whitespace-nowrap [&_td]:py-1.5 [&_tr>:first-child]:pl-3 [&_tr>:last-child]:pr-3"
    aria-label="Commands"
  >
    <thead class="sticky top-0 bg-surface">
      <tr>
        <th>Command</th>{#if turns}<th>Row</th>{/if}<th>At</th><th>Lasts</th><th>Clocks</th><th>
          Under LE
        </th>
        <th>Sent on SDI</th><th>Read on SDO</th>
      </tr>
    </thead>
    <tbody>
      {#each rows as row, index (index)}
        <tr class={[row === picked && 'bg-accent-soft']}>
          <td>
            <button
              type="button"
              aria-pressed={row === picked}
              class="min-h-6 scroll-mt-9 text-left font-medium text-accent -outline-offset-2 hover:underline"
              onclick={() => onpick((picked = row))}
            >
              {row.times > 1 ? `${row.times} × ` : ''}{row.name}
            </button>
          </td>
          {#if turns}<td>{boardRowAt(row.endNs) ?? 'None'}</td>{/if}
          <td>{time(row.startNs)}</td>
          <td>{time(row.endNs - row.startNs)}</td>
          <td>{row.clocks.toLocaleString('en')}</td>
          <td>{row.leClocks}</td>
          {@render cell(sentWords(row, FIRST_WORDS), row.clocks >> 4)}
          {@render cell(row.read.slice(0, FIRST_WORDS), row.read.length)}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
<div role="group" aria-label="Picked command" class="space-y-2 rounded-lg bg-sunken p-3">
  {#if picked && rows.includes(picked)}
    <p><b class="font-semibold">{picked.name}.</b> {MEANINGS[picked.name]}</p>
    {#if picked.proved}
      <p>A marker went in behind the chips’ words and came back whole, which proves the read.</p>
    {/if}
    {@render list('Sent, in wire order', sentWords(picked, Infinity))}
    {@render list(
      picked.proved ? 'Read, the farthest chip first' : 'Read, as it came',
      picked.read,
    )}
  {:else}
    <p class="text-muted">
      Words are in wire order, the farthest chip’s first. Pick a command to zoom to it and see what
      it does.
    </p>
  {/if}
</div>
