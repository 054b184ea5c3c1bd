<!--
  @component
  Which outputs make one pixel, and the colours of its LEDs.
-->
<script lang="ts">
  import { COLOUR_ORDERS, WIRINGS } from '$lib/board/layouts/layout.ts';
  import { LED_COLOURS, type LedColour } from '$lib/board/types.ts';
  import type { Option } from '../kit/options.ts';
  import Select from '../kit/Select.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { form, wiringName } from './layout-form.svelte.ts';

  const { wiring, order } = $derived(form.layout);
  const present = $derived([
    ...new Set(session.board.leds?.map((led) => led.colour ?? null) ?? [null]),
  ]);
  const COLOURS: Option<LedColour | null>[] = [
    { value: null, label: 'Not given' },
    ...LED_COLOURS.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) })),
  ];
</script>

<div class="flex gap-3 empty:hidden">
  {#if form.inUse}
    <Select
      label="A pixel is"
      class="grow"
      options={WIRINGS.map((value) => ({ value, label: wiringName({ wiring: value, order }) }))}
      value={wiring}
      onchange={(wiring) => form.edit({ wiring })}
    />
  {/if}
  {#if form.inUse && wiring !== 'single'}
    <Select
      label="Order"
      class="w-24 shrink-0"
      options={COLOUR_ORDERS.map((value) => ({ value, label: value }))}
      value={order}
      onchange={(order) => form.edit({ order })}
    />
  {:else if present.length === 1}
    <Select
      label="Colour"
      class="w-32 shrink-0"
      options={COLOURS}
      value={present[0]}
      onchange={(colour) => form.setColour(colour)}
    />
  {/if}
</div>
