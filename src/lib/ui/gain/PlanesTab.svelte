<!--
  @component
  The timing of a picture that the bridge repeats: bit planes, or rows.
-->
<script lang="ts">
  import { planFrames } from '$lib/chain/frames/planner.ts';
  import { formatQuantity, plural } from '$lib/units.ts';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Notice from '../kit/Notice.svelte';
  import Stat from '../kit/Stat.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { flickerAt } from './own-pwm.ts';
  import { FLICKER_TONES, FLICKER_WORDS } from './words.ts';

  const { board, drive, geometry } = $derived(session);
  const { plan, refusal } = $derived(planFrames(board, drive, null));
  const advice = $derived(
    `Depth and rate follow from ${plural(geometry.bits, 'bit')}${board.rows ? ` in ${plural(geometry.rows, 'row')}` : ''} at a CLK of ${formatQuantity(drive.clockHz, 'Hz')}. A faster CLK, under Link settings on the Connect page, helps a large board.`,
  );
</script>

{#if !plan}
  <ErrorNotice error={refusal} />
{:else if plan.duty === 0}
  <Notice title="Dimming is so low that the LEDs stay dark." />
{:else if plan.duty === 1 && plan.bits === 1}
  <Notice title="LEDs are steadily on or off, with no levels between.">{advice}</Notice>
{:else}
  {@const { bits, refreshHz, stepNs } = session.state?.planes ?? plan}
  {@const flicker = flickerAt(refreshHz)}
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
      value="{Number((plan.duty * 100).toPrecision(3))}%"
      note="Of the time"
    />
  </div>
  <Notice tone={FLICKER_TONES[flicker]} title="The light {FLICKER_WORDS[flicker]}.">
    This is a rule of thumb. {advice}
  </Notice>
{/if}
