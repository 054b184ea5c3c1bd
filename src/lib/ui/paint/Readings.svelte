<!--
  @component
  What becomes of the picture on its way to the LEDs: depth, refresh, current and corrections.
-->
<script lang="ts">
  import { abilitiesOf } from '$lib/chain/abilities.ts';
  import { pwclkHzOf } from '$lib/chain/stakes.ts';
  import { lightEffects } from '$lib/studio/light.ts';
  import { formatQuantity } from '$lib/units.ts';
  import Notice from '../kit/Notice.svelte';
  import Stat from '../kit/Stat.svelte';
  import BlockedNotice from '../shell/BlockedNotice.svelte';
  import NeedsChain from '../shell/NeedsChain.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { studio } from './studio.svelte.ts';

  const { supplyLimitMa } = $derived(session.board);
  const planes = $derived(session.state?.planes);
  const currentMa = $derived(session.state?.currentMa ?? null);
  const limitScale = $derived(session.state?.limitScale ?? 1);
  const effects = $derived(lightEffects(studio.light, studio.surface).join(', '));
  const ownPwm = $derived(abilitiesOf(session.board).can.pwm);

  /** The chips' own PWM counts one period in 2 ** depth ticks of PWCLK. */
  const refreshHz = $derived(
    planes?.refreshHz ??
      (ownPwm ? pwclkHzOf(session.board, session.drive) / 2 ** session.drive.depth : null),
  );

  function amps(milliamps: number): string {
    return milliamps === 0 ? '0 mA' : formatQuantity(milliamps / 1000, 'A');
  }
</script>

{#if session.chain}
  <section
    aria-label="Readings"
    class="grid grid-cols-3 gap-x-3 gap-y-1 rounded-xl border bg-surface px-4 py-2.5"
  >
    <Stat
      label="Grayscale"
      value="{studio.bits}-bit"
      note={ownPwm ? 'The chips’ PWM' : 'Bit planes'}
    />
    <Stat
      label="Refresh"
      value={refreshHz === null ? 'Unknown' : formatQuantity(refreshHz, 'Hz')}
      note={planes ? `Lit up to ${Number((planes.peakDuty * 100).toPrecision(2))}%` : undefined}
    />
    <Stat
      label="Current, about"
      value={currentMa === null ? 'Unknown' : amps(currentMa)}
      note={supplyLimitMa === null ? 'No limit' : `Limit ${amps(supplyLimitMa)}`}
    />
    {#if studio.light.enabled && effects}
      <p class="col-span-3 text-xs text-muted">Corrected by {effects}.</p>
    {/if}
  </section>
{:else}
  <NeedsChain compact to="light what you paint" />
{/if}
<BlockedNotice />
{#if limitScale < 1}
  <div class="order-last">
    <Notice
      tone="warn"
      title="The supply limit is scaling the picture to {Number(
        (limitScale * 100).toPrecision(3),
      )}%."
    >
      Light fewer LEDs, lower the brightness, or raise the board’s limit.
    </Notice>
  </div>
{/if}
