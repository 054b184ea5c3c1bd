<!--
  @component
  What the chips answered to a single read, in words. Chips that agree share a row.
-->
<script lang="ts">
  import type { WireCommand } from '$lib/chain/types.ts';
  import { gainSchemeOf } from '$lib/chips/gain.ts';
  import type { PartFacts } from '$lib/chips/part-table.ts';
  import { decodeConfigurationOf } from '$lib/chips/registers.ts';
  import { hexWord } from '$lib/wire/words.ts';
  import { chipList, chipsBy, COUNTING_MODES } from '../gain/words.ts';

  const { facts, name, words }: { facts: PartFacts; name: WireCommand['name']; words: number[] } =
    $props();

  function configuration(word: number): string {
    const { gainCode, depth, countingMode, overTemperature } = decodeConfigurationOf(
      facts.configuration!,
      word,
    );
    const mode = COUNTING_MODES[countingMode].label;
    return `Gain ${gainSchemeOf(facts)!.gainOf(gainCode).toFixed(3)}; ${depth}-bit; ${mode}${overTemperature ? '; too hot' : ''}`;
  }

  function status(word: number): string {
    const zeros = [...Array(facts.outputs).keys()].filter((output) => !(word & (1 << output)));
    if (zeros.length === 0) return 'No fault in the last test, if there was one';
    return `Faulty or not lit: ${zeros.length === facts.outputs ? 'every output' : `OUT${zeros.join(', ')}`}`;
  }
</script>

<table class="data-table" aria-label="Reply">
  <thead><tr><th>Chips</th><th>Read</th><th>Meaning</th></tr></thead>
  <tbody>
    {#each chipsBy(words) as [word, chips] (word)}
      <tr>
        <td>{chipList(chips)}</td>
        <td class="font-mono">{hexWord(word)}</td>
        <td>{name === 'read-status' ? status(word) : configuration(word)}</td>
      </tr>
    {/each}
  </tbody>
</table>
