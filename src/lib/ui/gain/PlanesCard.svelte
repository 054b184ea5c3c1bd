<!--
  @component
  The timing of an on-off part, whose grayscale and dimming the bridge makes through OE.
-->
<script lang="ts">
  import { flickerAt } from '$lib/chips/epwm.ts';
  import { formatQuantity } from '$lib/units.ts';
  import Card from '../kit/Card.svelte';
  import Notice from '../kit/Notice.svelte';
  import Stat from '../kit/Stat.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { FLICKER_WORDS } from './words.ts';

  const planes = $derived(session.state?.planes);
</script>

<Card
  title="Grayscale and flicker"
  description="This part only switches on and off. The bridge makes levels by repeating bit planes, each lit through OE for twice as long as the last."
>
  {#if planes}
    {@const flicker = flickerAt(planes.refreshHz)}
    <div class="grid grid-cols-2 gap-4 sm:grid-cols-4">
      <Stat label="Depth" value="{planes.bits}-bit" />
      <Stat label="Refresh rate" value={formatQuantity(planes.refreshHz, 'Hz')} />
      <Stat label="Shortest pulse" value={formatQuantity(planes.stepNs / 1e9, 's')} />
      <Stat label="Full scale is lit" value="{Math.round(planes.peakDuty * 100)}% of the time" />
    </div>
    <Notice tone={flicker === 'eye' ? 'warn' : 'info'} title="The light {FLICKER_WORDS[flicker]}.">
      This is a rule of thumb. Depth and rate follow from the chain’s length and CLK.
    </Notice>
  {:else}
    <p class="text-muted">Connect a chain to see the depth and the refresh rate that it gets.</p>
  {/if}
</Card>
