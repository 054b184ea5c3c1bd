<script lang="ts">
  import { chipCurrentsMa } from '$lib/chain/settings.ts';
  import { CLOCK_RANGE_HZ, realRateHz } from '$lib/protocol/rates.ts';
  import { formatQuantity } from '$lib/units.ts';
  import { withRext } from '../gain/edits.ts';
  import Card from '../kit/Card.svelte';
  import Notice from '../kit/Notice.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { connection } from './connection.svelte.ts';
  import { startVirtual } from './virtual-port.ts';
  import type { ChainShape } from './question.ts';
  import ShapeFields from './ShapeFields.svelte';

  const { settings } = $derived(session);
  const currents = $derived(chipCurrentsMa(settings));
  const realRate = $derived(
    formatQuantity(session.state?.clockHz || realRateHz(settings.clockHz), 'Hz', 4),
  );

  let gainLowered = $state(false);

  async function setRext(rextOhms: number | null): Promise<void> {
    const { changes, loweredTo } = withRext(settings, rextOhms);
    await session.configure(changes);
    gainLowered = loweredTo !== null;
  }

  async function reshape(shape: ChainShape): Promise<void> {
    if (session.virtual) return startVirtual(shape);
    await session.configure(shape);
  }
</script>

<Card title="Chain settings" description="Saved with the project, and applied as you change them.">
  <div class="grid gap-x-6 gap-y-4 sm:grid-cols-2 xl:grid-cols-4">
    <!-- Before that, the probe or the virtual bench's own fields say what the chain is. -->
    {#if connection.status === 'connected'}<div class="col-span-full max-w-md">
        <ShapeFields shape={settings} onchange={reshape} />
      </div>{/if}
    <QuantityField
      label="R-EXT"
      unit="Ω"
      placeholder="Unknown"
      hint={currents
        ? `Gives up to ${formatQuantity(Math.max(...currents) / 1000, 'A')} an output.`
        : 'The resistor on pin 23. Currents are unknown without it.'}
      value={settings.rextOhms}
      onchange={setRext}
      onclear={() => setRext(null)}
    />
    <QuantityField
      label="Supply limit"
      unit="A"
      scale={1e-3}
      placeholder="Off"
      hint="For all LEDs together, such as 500 mA."
      value={settings.supplyLimitMa}
      onchange={(supplyLimitMa) => session.configure({ supplyLimitMa })}
      onclear={() => session.configure({ supplyLimitMa: null })}
    />
    <QuantityField
      label="CLK"
      unit="Hz"
      bareScale={1e6}
      slider="log"
      {...CLOCK_RANGE_HZ}
      hint="The bridge {session.state ? 'makes' : 'will make'} {realRate}. Long wires need less."
      value={settings.clockHz}
      onchange={(clockHz) => session.configure({ clockHz })}
    />
    <Segmented
      label="When the host goes away"
      options={[
        { value: 'blank', label: 'Blank the LEDs' },
        { value: 'hold', label: 'Hold the picture' },
      ] as const}
      hint="On a closed tab, a sleeping laptop or a disconnect."
      value={settings.onHostLoss}
      onchange={(onHostLoss) => session.configure({ onHostLoss })}
    />
  </div>
  {#if gainLowered}
    <Notice tone="warn" ondismiss={() => (gainLowered = false)}>
      The gain was lowered, to keep the current within the part's rating.
    </Notice>
  {/if}
</Card>
