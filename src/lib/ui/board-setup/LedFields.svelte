<!--
  @component
  The LEDs' forward voltages and series resistors, by colour where the board has colours.
-->
<script lang="ts">
  import type { LedColour } from '$lib/board/types.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { editor } from './board-editor.svelte.ts';
  import {
    coloursOf,
    figureOf,
    forwardKeysOf,
    withFigure,
    type ForwardKey,
  } from './led-figures.ts';

  const RANGE_LABELS: Partial<Record<ForwardKey, string>> = {
    min: 'Lowest forward voltage',
    max: 'Highest forward voltage',
  };

  const { forwardV, seriesOhms } = $derived(session.board);
  const keys = $derived(forwardKeysOf(session.board));
  const colours = $derived(coloursOf(session.board));
  const byColour = $derived(
    colours.length > 1 || (colours.length > 0 && typeof seriesOhms === 'object'),
  );

  function setForward(key: ForwardKey, volts: number | null): Promise<void> {
    return editor.change({ forwardV: withFigure(forwardV, keys, key, volts) });
  }

  function setSeries(colour: LedColour | null, ohms: number): Promise<void> {
    const next = colour ? withFigure(seriesOhms, colours, colour, ohms) : ohms;
    return editor.change({ seriesOhms: next ?? 0 });
  }
</script>

{#each keys as key (key)}
  <QuantityField
    label={RANGE_LABELS[key] ?? `Forward voltage, ${key}`}
    placeholder="At 20 mA"
    unit="V"
    min={0.1}
    max={100}
    value={figureOf(forwardV, key)}
    onchange={(volts) => setForward(key, volts)}
    onclear={() => setForward(key, null)}
  />
{/each}
{#each byColour ? colours : [null] as colour (colour)}
  <QuantityField
    label={colour ? `Series resistor, ${colour}` : 'Series resistor'}
    placeholder="None"
    unit="Ω"
    min={0}
    max={1e5}
    value={figureOf(seriesOhms, colour ?? 'red') || null}
    onchange={(ohms) => setSeries(colour, ohms)}
    onclear={() => setSeries(colour, 0)}
  />
{/each}
