<script lang="ts">
  import { MAX_PWCLK_HZ } from '$lib/chain/settings.ts';
  import { pwclkHzOf } from '$lib/chain/stakes.ts';
  import { countingModeOn, flickerAt, isInferredShape, pwmRates } from './own-pwm.ts';
  import { PWCLK_RANGE_HZ, realRateHz } from '$lib/protocol/rates.ts';
  import { formatQuantity } from '$lib/units.ts';
  import Badge from '../kit/Badge.svelte';
  import Notice from '../kit/Notice.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import Select from '../kit/Select.svelte';
  import Stat from '../kit/Stat.svelte';
  import { session } from '../shell/session.svelte.ts';
  import PlanesTab from './PlanesTab.svelte';
  import PwmPlot from './PwmPlot.svelte';
  import StaggerPlot from './StaggerPlot.svelte';
  import type { Target } from './target.svelte.ts';
  import { COUNTING_MODES, FLICKER_TONES, FLICKER_WORDS } from './words.ts';

  const { target }: { target: Target } = $props();

  const { board } = $derived(session);
  const { depth } = $derived(target.configuration);
  const countingMode = $derived(countingModeOn(board, target.configuration.countingMode));
  const pwclkHz = $derived(realRateHz(pwclkHzOf(board, session.drive)));
  const { refreshHz, pulseHz } = $derived(pwmRates(pwclkHz, depth, countingMode));
  const flicker = $derived(flickerAt(pulseHz));
  const dimFlicker = $derived(flickerAt(refreshHz));
  const remedies = $derived(
    [
      countingMode !== 0 && 'e-PWM with 64 pulses',
      depth === 16 && '12-bit depth',
      pwclkHz < MAX_PWCLK_HZ && 'a faster PWCLK',
    ].filter(Boolean),
  );
  const fullCount = $derived(2 ** depth - 1);
  const inferred = $derived(isInferredShape(depth, countingMode));
  let share = $state(0.32);
  const count = $derived(Math.round(share * fullCount));
</script>

<div class="grid gap-4 sm:grid-cols-3">
  <Segmented
    label="Depth"
    options={[
      { value: 12, label: '12-bit' },
      { value: 16, label: '16-bit' },
    ] as const}
    hint="{(2 ** depth).toLocaleString('en')} steps of brightness, for the whole chain."
    value={depth}
    onchange={(depth) => session.configure({ depth })}
  />
  <Select
    label="Counting mode"
    options={COUNTING_MODES.filter(({ value }) => countingModeOn(board, value) === value)}
    hint="{target.name}. e-PWM cuts the lit time into short pulses."
    value={countingMode}
    onchange={(countingMode) => target.set({ countingMode })}
  />
  <QuantityField
    label="PWCLK"
    unit="Hz"
    bareScale={1e6}
    min={PWCLK_RANGE_HZ.min}
    max={MAX_PWCLK_HZ}
    slider="log"
    hint="The clock that times the pulses. The bridge makes {formatQuantity(pwclkHz, 'Hz', 4)}."
    value={session.drive.pwclkHz}
    onchange={(hz) => session.configure({ pwclkHz: Math.round(hz) })}
  />
</div>
{#if board.rows}<PlanesTab />{:else}
  <div class="grid grid-cols-2 gap-4 sm:grid-cols-3">
    <Stat label="Refresh rate" value={formatQuantity(refreshHz, 'Hz')} note="Whole periods" />
    <Stat
      label="Pulse rate"
      value={formatQuantity(pulseHz, 'Hz')}
      note={countingMode === 3 ? 'One a period' : 'At counts from 64 up'}
    />
    <Stat label="Shortest pulse" value={formatQuantity(1 / pwclkHz, 's')} note="A count of 1" />
  </div>
  <Notice tone={FLICKER_TONES[flicker]} title="The light {FLICKER_WORDS[flicker]}.">
    {#if dimFlicker !== flicker}
      The dimmest levels, counts below 64, {FLICKER_WORDS[dimFlicker]}.
    {/if}
    {#if flicker !== 'none'}It helps to choose {remedies.join(', or ')}.{/if}
    This is a rule of thumb.
  </Notice>
{/if}
<div class="grid gap-x-10 gap-y-5 lg:grid-cols-[2fr_1fr]">
  <div class="flex min-w-0 flex-col gap-3">
    <h3 class="eyebrow flex min-h-5 items-center gap-2">
      One output
      {#if inferred}<Badge tone="warn">inferred</Badge>{/if}
    </h3>
    <PwmPlot {count} {depth} {countingMode} {pwclkHz} />
    <QuantityField
      label="Count to plot"
      integer
      min={0}
      max={fullCount}
      slider
      hint={inferred
        ? 'The datasheet gives only the number of pulses. Their shape is inferred.'
        : undefined}
      value={count}
      onchange={(value) => (share = value / fullCount)}
    />
  </div>
  <div class="flex min-w-0 flex-col gap-3">
    <h3 class="eyebrow flex min-h-5 items-center">Stagger</h3>
    <StaggerPlot />
  </div>
</div>
