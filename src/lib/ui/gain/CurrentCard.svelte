<!--
  @component
  The Gain page's one job: the current, and all that sets it.
-->
<script lang="ts">
  import { abilitiesOf } from '$lib/chain/abilities.ts';
  import { chipsWithLeds, driveWarnings } from '$lib/chain/safety.ts';
  import { plural } from '$lib/units.ts';
  import { chipRangesOf } from '../board-setup/chain-edits.ts';
  import CurrentFields from '../board-setup/CurrentFields.svelte';
  import FactField from '../board-setup/FactField.svelte';
  import LightButton from '../connect/LightButton.svelte';
  import Card from '../kit/Card.svelte';
  import Notice from '../kit/Notice.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Stat from '../kit/Stat.svelte';
  import BlockedNotice from '../shell/BlockedNotice.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { currentsOf } from './currents.ts';
  import GainFields from './GainFields.svelte';
  import type { Target } from './target.svelte.ts';
  import { formatMa } from './words.ts';

  const { target }: { target: Target } = $props();

  const { board, drive, geometry } = $derived(session);
  const { can, whyNot } = $derived(abilitiesOf(board));
  const currents = $derived(currentsOf(board, drive));
  const lit = $derived(chipsWithLeds(board));
  const entries = $derived(
    chipRangesOf(board).flatMap(({ first, last }, index) => {
      const hasLeds = lit.some(({ number }) => number >= first && number <= last);
      const suffix = first === last ? `, chip ${first}` : `, chips ${first}–${last}`;
      return hasLeds ? [{ index, suffix: board.chain.length > 1 ? suffix : '' }] : [];
    }),
  );
  const rating = $derived.by(() => {
    const [part, other] = new Set(lit.map((chip) => chip.part));
    if (!part || other || !lit[0].facts.currentMa) return undefined;
    const { currentMa, currentTolerance } = lit[0].facts;
    const rated = `Rated for ${currentMa.min ? `${currentMa.min} to` : 'up to'} ${currentMa.max} mA`;
    return currentTolerance
      ? `${rated}. Chips differ by ±${Math.round(100 * currentTolerance)}%`
      : rated;
  });

  function span(share: number): string {
    if (!currents) return 'Unknown';
    const [low, high] = [currents.leastMa * share, currents.mostMa * share].map(formatMa);
    return low === high ? low : `${low} to ${high}`;
  }
</script>

<Card title="Current">
  {#snippet actions()}
    {#if session.chain}<LightButton atOnce />{/if}
  {/snippet}
  <div class="grid grid-cols-2 gap-x-6 gap-y-3 lg:grid-cols-4">
    <div class="max-sm:col-span-2">
      <Stat
        large
        label={board.rows ? 'Each LED, in its row’s turn' : 'Each lit LED gets'}
        value={span(1)}
        note={rating}
      />
    </div>
    {#if currents}
      {#if currents.duty < 1}
        <Stat
          label="LED average"
          value={span(currents.duty)}
          note="At full level it is lit {Number((currents.duty * 100).toPrecision(3))}% of the time"
        />
      {/if}
      {#if board.rows}
        <Stat
          label="Row peak"
          value={formatMa(currents.rowPeakMa)}
          note="In the heaviest of {plural(geometry.rows, 'row')}"
        />
      {/if}
      <Stat
        label="All LEDs on"
        value={formatMa(currents.averageMa)}
        note="On average, before the supply limit"
      />
    {:else}
      <p class="col-span-2 self-center text-muted lg:col-span-3">
        {#if lit.some(({ facts }) => facts.rext)}
          Enter R-EXT below. For a new board, the R-EXT tab picks a resistor.
        {:else}
          Enter the current of one output below. Measure it, or work it out from the board’s
          resistors.
        {/if}
      </p>
    {/if}
  </div>
  <div class="grid items-start gap-x-10 gap-y-3 border-t pt-3 md:grid-cols-2">
    <div class="-m-1 grid max-h-64 grid-cols-2 gap-3 overflow-y-auto p-1">
      {#each entries as entry (entry.index)}<CurrentFields {...entry} />{/each}
      <FactField fact="supplyLimitMa" />
    </div>
    <div class="flex min-w-0 flex-col gap-3">
      {#if can.gain}<GainFields {target} />{/if}
      {#if can.dim}
        <QuantityField
          label="Dimming"
          unit="%"
          min={0}
          max={100}
          slider
          hint={whyNot.gain ?? undefined}
          value={drive.dimming * 100}
          onchange={(percent) => session.configure({ dimming: percent / 100 })}
        />
      {/if}
    </div>
  </div>
  <BlockedNotice />
  {#each driveWarnings(board, drive) as warning (warning)}
    <Notice tone="warn">{warning}</Notice>
  {/each}
</Card>
