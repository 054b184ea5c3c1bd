<script lang="ts">
  import { formatQuantity } from '$lib/units.ts';
  import FactField from '../board-setup/FactField.svelte';
  import LedFields from '../board-setup/LedFields.svelte';
  import Notice from '../kit/Notice.svelte';
  import Stat from '../kit/Stat.svelte';
  import type { Design } from './design.svelte.ts';
  import DesignSection from './DesignSection.svelte';
  import { supplyRangeOf } from './supply-design.ts';

  const { design }: { design: Design } = $props();

  const { ledSupplyV } = $derived(design.assumed.board);
  const range = $derived(supplyRangeOf(design.assumed));
  const volts = (value: number): string => formatQuantity(value, 'V');
  const ohms = (value: number): string => formatQuantity(value, 'Ω');
</script>

<DesignSection {design}>
  {#snippet fields()}<FactField fact="ledSupplyV" /><LedFields />{/snippet}
  {#if range}
    {@const { minV, clearV, ratedV, seesShortV, cures } = range}
    {@const maxV = Math.min(clearV, ratedV)}
    <Stat label="VLED at least" value={volts(minV)} note="For every LED to get its full current" />
    <Stat
      label="VLED at most"
      value={maxV === Infinity ? 'Unknown' : volts(maxV)}
      note={clearV < ratedV ? 'Above it, a good LED may read as shorted' : 'The outputs’ rating'}
    />
    {#if minV > maxV}
      <Notice tone="warn" title="No one supply suits all these LEDs">
        Give those of lowest forward voltage their own rail, or a series resistor.
      </Notice>
    {/if}
    {#if ledSupplyV === null}
      <p class="text-muted">Enter VLED to check it.</p>
    {:else if ledSupplyV > ratedV}
      <Notice tone="danger" title="VLED is past the outputs’ rated {volts(ratedV)}" />
    {:else if cures.length > 0}
      <Notice tone="warn" title="Good LEDs may read as shorted">
        {#each cures as { colour, resistor } (colour)}
          <p>
            {#if resistor}
              Put {ohms(resistor.ohms)} in series with each {colour ?? ''} LED{resistor.suitsEveryLed
                ? ''
                : ' of lowest forward voltage'}. It turns {formatQuantity(resistor.powerW, 'W')} to heat.
            {:else}
              For the {colour ?? ''} LEDs, lower VLED.
            {/if}
          </p>
        {/each}
      </Notice>
    {:else if ledSupplyV < minV}
      <Notice tone="warn" title="VLED is too low">
        LEDs of the highest forward voltage will be dim, and may read as open.
      </Notice>
    {:else if ledSupplyV < seesShortV}
      <Notice title="VLED lights these LEDs fully">
        A scan needs {volts(seesShortV)} or more to be sure of seeing a short.
      </Notice>
    {:else}
      <Notice tone="ok" title="VLED suits these LEDs" />
    {/if}
  {:else}
    <p class="text-muted">
      Enter the forward voltage of one output’s LED, or of its whole string, to get the range of
      VLED that lights it fully and that a scan can test.
    </p>
  {/if}
</DesignSection>
