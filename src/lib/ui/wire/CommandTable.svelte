<script lang="ts">
  import { readWords, sentWords, type Command } from '$lib/project/wire/decode.ts';
  import { hexWord } from '$lib/project/wire/words.ts';
  import { formatQuantity } from '$lib/units.ts';

  interface Props {
    commands: Command[];
    samples: Uint8Array;
    onpick: (command: Command) => void;
  }

  const { commands, samples, onpick }: Props = $props();

  const FIRST_WORDS = 4;
  const MAX_WORDS = 4096;
  let picked: Command | null = $state.raw(null);
</script>

{#snippet cell(words: number[], total: number)}
  <td class="font-mono text-xs">
    {words.map(hexWord).join(' ')}
    {#if total > words.length}
      <span class="font-sans whitespace-nowrap text-muted">
        and {(total - words.length).toLocaleString('en')} more
      </span>
    {/if}
  </td>
{/snippet}

<div class="max-h-80 overflow-auto [scrollbar-width:thin]">
  <table class="data-table min-w-136 [&_td]:align-baseline" aria-label="Commands">
    <thead>
      <tr>
        <th>Command</th><th>At</th><th>Clocks</th><th>Under LE</th><th>Sent on SDI</th>
        <th>Read on SDO</th>
      </tr>
    </thead>
    <tbody>
      {#each commands as command (command)}
        {@const limit = command === picked ? MAX_WORDS : FIRST_WORDS}
        {@const read = readWords(command, samples, limit)}
        <tr>
          <td>
            <button
              type="button"
              aria-pressed={command === picked}
              class="text-left font-medium whitespace-nowrap text-accent -outline-offset-2 hover:underline aria-pressed:underline"
              onclick={() => {
                picked = picked === command ? null : command;
                onpick(command);
              }}
            >
              {command.name}
            </button>
          </td>
          <td class="whitespace-nowrap">{formatQuantity(command.startNs / 1e9, 's')}</td>
          <td>{command.clocks.toLocaleString('en')}</td>
          <td>{command.leClocks}</td>
          {@render cell(sentWords(command, limit), command.clocks >> 4)}
          {@render cell(read, read.length && command.clocks >> 4)}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
<p class="-mt-2 text-xs text-muted">
  Words are in wire order, the farthest chip’s first. Pick a command to zoom to it and list its
  words.
</p>
