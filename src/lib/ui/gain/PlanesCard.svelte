<!--
  @component
  The timing of an on-off part, whose grayscale and dimming the bridge makes through OE.
-->
<script lang="ts">
  import { flickerAt } from '$lib/chips/pwm/epwm.ts';
  import { planePlanner } from '$lib/chips/planes.ts';
  import { formatQuantity, plural } from '$lib/units.ts';
  import Card from '../kit/Card.svelte';
  import Notice from '../kit/Notice.svelte';
  import Stat from '../kit/Stat.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { FLICKER_TONES, FLICKER_WORDS } from './words.ts';

  const { chips, clockHz, dimming } = $derived(session.settings);
  const { bits, refreshHz, stepNs, duty } = $derived(planePlanner(chips, clockHz)(dimming));
  const flicker = $derived(flickerAt(refreshHz));
  const advice = $derived(
    `Depth and rate follow from the length, ${plural(chips, 'chip')}, and from CLK, ${formatQuantity(clockHz, 'Hz')}. A faster CLK, set on the Connect page, helps a long chain.`,
  );
</script>

<Card
  title="Grayscale and flicker"
  description="This part only switches on and off. The bridge makes levels by repeating bit planes, each lit through OE for twice as long as the last."
>
  {#if duty === 0}
    <Notice title="OE dimming is so low that the LEDs stay dark." />
  {:else if duty === 1}
    <Notice title="LEDs are steadily on or off, with no levels between.">{advice}</Notice>
  {:else}
    <div class="grid grid-cols-2 gap-4 sm:grid-cols-4">
      <Stat label="Depth" value="{bits}-bit" note="{(2 ** bits).toLocaleString('en')} levels" />
      <Stat label="Refresh rate" value={formatQuantity(refreshHz, 'Hz')} note="Whole pictures" />
      <Stat
        label="Shortest pulse"
        value={formatQuantity(stepNs / 1e9, 's')}
        note="The lowest level"
      />
      <Stat
        label="Full scale is lit"
        value="{Number((duty * 100).toPrecision(3))}%"
        note="Of the time"
      />
    </div>
    <Notice tone={FLICKER_TONES[flicker]} title="The light {FLICKER_WORDS[flicker]}.">
      This is a rule of thumb. {advice}
    </Notice>
  {/if}
</Card>
