<script lang="ts">
  import { CLOCK_RANGE_HZ, realRateHz } from '$lib/protocol/rates.ts';
  import { formatQuantity } from '$lib/units.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import { session } from '../shell/session.svelte.ts';

  const { clockHz, onHostLoss } = $derived(session.drive);
  const realRate = $derived(formatQuantity(session.state?.clockHz || realRateHz(clockHz), 'Hz', 4));
</script>

<div class="grid gap-x-10 gap-y-4 md:grid-cols-2">
  <QuantityField
    label="CLK"
    unit="Hz"
    bareScale={1e6}
    slider="log"
    {...CLOCK_RANGE_HZ}
    hint="The bridge makes {realRate}. Long wires need less."
    value={clockHz}
    onchange={(clockHz) => session.configure({ clockHz })}
  />
  <Segmented
    label="When the host goes away"
    options={[
      { value: 'blank', label: 'Blank the LEDs' },
      { value: 'hold', label: 'Hold the picture' },
    ] as const}
    value={onHostLoss}
    onchange={(onHostLoss) => session.configure({ onHostLoss })}
  />
</div>
