<!--
  @component
  What becomes of the picture on its way to the LEDs: depth, light settings, current and limit.
-->
<script lang="ts">
  import { resolve } from '$app/paths';
  import { familyOf } from '$lib/chips/parts.ts';
  import { lightEffects } from '$lib/studio/light.ts';
  import { formatQuantity } from '$lib/units.ts';
  import Notice from '../kit/Notice.svelte';
  import Stat from '../kit/Stat.svelte';
  import NeedsChain from '../shell/NeedsChain.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { studio } from './studio.svelte.ts';

  const { part, rextOhms, supplyLimitMa } = $derived(session.settings);
  const planes = $derived(session.state?.planes);
  const currentMa = $derived(session.state?.currentMa ?? null);
  const limitScale = $derived(session.state?.limitScale ?? 1);
  const effects = $derived(lightEffects(studio.light, studio.surface).join(', '));
  const corrected = $derived(studio.light.enabled && effects !== '');

  const depthNote = $derived.by(() => {
    if (familyOf(part) === 'pwm') return "By the chips' own PWM";
    if (!planes) return 'Bit planes: the chain sets the depth';
    const peak = Math.round(planes.peakDuty * 100);
    return `Bit planes at ${formatQuantity(planes.refreshHz, 'Hz')}, lit up to ${peak}% of the time`;
  });
  const currentNote = $derived.by(() => {
    if (rextOhms === null) return 'Give R-EXT on the Gain page';
    return supplyLimitMa === null ? 'No supply limit' : `Limit ${amps(supplyLimitMa)}`;
  });

  function amps(milliamps: number): string {
    return milliamps === 0 ? '0 mA' : formatQuantity(milliamps / 1000, 'A');
  }
</script>

<div class="grid grid-cols-2 gap-x-6 gap-y-3 border-t pt-3 sm:grid-cols-3">
  <Stat label="Grayscale" value="{studio.bits}-bit" note={depthNote} />
  <Stat
    label="Estimated current"
    value={currentMa === null ? 'Unknown' : amps(currentMa)}
    note={currentNote}
  />
  {#if corrected}<Stat label="Light" value="Corrected" note="By {effects}" />{/if}
</div>
{#if limitScale < 1}
  <Notice
    tone="warn"
    title="The supply limit is scaling the picture to {Number((limitScale * 100).toPrecision(3))}%."
  >
    Light fewer LEDs, lower the brightness, or raise the limit on the
    <a class="underline" href={resolve('/')}>Connect page</a>.
  </Notice>
{/if}
{#if !session.chain}
  <NeedsChain compact to="light what you paint" />
{:else if session.blackedOut}
  <Notice title="The LEDs are blacked out.">
    Paint, or choose a pattern, to light them again.
  </Notice>
{/if}
