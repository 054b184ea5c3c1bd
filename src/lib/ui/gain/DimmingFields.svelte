<script lang="ts">
  import { planePlanner } from '$lib/chips/planes.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import Stat from '../kit/Stat.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { formatMa } from './words.ts';

  const { currentMa }: { currentMa: number | undefined } = $props();

  const { chips, clockHz, dimming } = $derived(session.settings);
  const { duty } = $derived(planePlanner(chips, clockHz)(dimming));
</script>

<div class="flex min-w-0 flex-col gap-4">
  <Stat
    large
    label="On average, at full level"
    value={currentMa === undefined ? 'Unknown' : formatMa(currentMa * duty)}
    note="This part has no gain register: it is dimmed by time."
  />
  <QuantityField
    label="OE dimming"
    unit="%"
    min={0}
    max={100}
    slider
    hint="The share of the lit time that is kept. Deep dimming leaves fewer levels."
    value={dimming * 100}
    onchange={(percent) => session.configure({ dimming: percent / 100 })}
  />
</div>
