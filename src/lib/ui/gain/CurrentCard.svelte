<script lang="ts">
  import { chipCurrentsMa, settingsWarnings } from '$lib/chain/settings.ts';
  import { gainOfCode } from '$lib/chips/pwm/gain.ts';
  import { OUTPUTS, PARTS } from '$lib/chips/parts.ts';
  import { plural } from '$lib/units.ts';
  import Card from '../kit/Card.svelte';
  import Notice from '../kit/Notice.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Stat from '../kit/Stat.svelte';
  import { session } from '../shell/session.svelte.ts';
  import ChipPicker from './ChipPicker.svelte';
  import DimmingFields from './DimmingFields.svelte';
  import { withRext } from './edits.ts';
  import GainFields from './GainFields.svelte';
  import GainPlot from './GainPlot.svelte';
  import LightButton from '../connect/LightButton.svelte';
  import type { Target } from './target.svelte.ts';
  import { formatMa } from './words.ts';

  const { target }: { target: Target } = $props();

  const settings = $derived(session.settings);
  const part = $derived(PARTS[settings.part]);
  const currents = $derived(chipCurrentsMa(settings));
  const answer = $derived.by(() => {
    if (!currents) return 'Unknown';
    const [low, high] = [Math.min(...currents), Math.max(...currents)].map(formatMa);
    return low === high ? low : `${low} to ${high}`;
  });
  const note = $derived(
    currents
      ? `${formatMa(OUTPUTS * currents.reduce((sum, mA) => sum + mA))} with all ${plural(OUTPUTS * settings.chips, 'LED')} on. The ${part.name} is rated for ${part.minCurrentMa} to ${part.maxCurrentMa} mA.`
      : 'Enter R-EXT to see it. Design help, below, picks one for a new board.',
  );
  let loweredTo: number | null = $state(null);

  async function setRext(rextOhms: number | null): Promise<void> {
    const edit = withRext(settings, rextOhms);
    await session.configure(edit.changes);
    loweredTo = edit.loweredTo;
  }
</script>

<Card title="Current">
  {#snippet actions()}
    {#if session.chain}<LightButton atOnce />{/if}
  {/snippet}
  <div class="grid gap-x-10 gap-y-5 md:grid-cols-2">
    <div class="flex min-w-0 flex-col gap-4">
      <Stat large label="Each lit LED gets" value={answer} {note} />
      <QuantityField
        label="R-EXT"
        unit="Ω"
        placeholder={part.family === 'pwm' ? 'Such as 34.7k' : 'Such as 1k'}
        hint="The resistor from each chip’s R-EXT, pin 23, to ground. Read it off the board."
        value={settings.rextOhms}
        onchange={setRext}
        onclear={() => setRext(null)}
      />
      {#if part.family === 'pwm'}<GainFields {target} />{/if}
    </div>
    {#if part.family === 'pwm'}
      <GainPlot rextOhms={settings.rextOhms} gainCode={target.configuration.gainCode} />
    {:else}
      <DimmingFields currentMa={currents?.[0]} />
    {/if}
  </div>
  {#if loweredTo !== null}
    <Notice
      tone="warn"
      title="Gain was lowered to {gainOfCode(loweredTo).toFixed(3)}"
      ondismiss={() => (loweredTo = null)}
    >
      {settings.rextOhms === null
        ? 'Without R-EXT, gain stays at or below its power-on value.'
        : `With this R-EXT, more would pass the rated ${part.maxCurrentMa} mA.`}
    </Notice>
  {/if}
  {#each settingsWarnings(settings) as warning (warning)}
    <Notice tone="warn">{warning}</Notice>
  {/each}
  {#if part.family === 'pwm' && (settings.chips > 1 || target.ownChips.length + target.chips.length > 0)}
    <ChipPicker {target} {currents} />
  {/if}
</Card>
