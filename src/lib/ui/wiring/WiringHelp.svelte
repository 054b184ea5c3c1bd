<!--
  @component
  How to wire a Pico to a chain of this part: the drawing, and what can go wrong.
-->
<script lang="ts">
  import { standardRext } from '$lib/chips/design.ts';
  import { familyOf, PART_NAMES, type PartName } from '$lib/chips/parts.ts';
  import { formatQuantity } from '$lib/units.ts';
  import Notice from '../kit/Notice.svelte';
  import Select from '../kit/Select.svelte';
  import WiringDrawing from './WiringDrawing.svelte';

  const props: { part: PartName } = $props();
  /** Wiring comes before the probe that would tell the project its part. */
  let part = $derived(props.part);
  const rext = $derived(formatQuantity(standardRext(part, 20, 'E96').ohms, 'Ω'));
</script>

<div class="@container">
  <div class="grid items-start gap-x-8 gap-y-4 @2xl:grid-cols-[minmax(0,27rem)_minmax(14rem,1fr)]">
    <WiringDrawing {part} {rext} />
    <div class="flex flex-col gap-4">
      <Select
        label="Drawing for"
        class="max-w-56"
        options={PART_NAMES.map((value) => ({ value, label: value }))}
        value={part}
        onchange={(next) => (part = next)}
      />
      <Notice tone="warn" title="Run VDD at 3.3 V, not 5 V">
        A chip at 5 V needs 3.5 V on its inputs, more than the Pico gives, and its SDO would put 5 V
        on the Pico. If VDD must be 5 V, shift levels both ways. VLED can be higher either way.
      </Notice>
      <ul class="list-disc space-y-2 pl-5 text-muted [&_b]:font-semibold [&_b]:text-ink">
        <li>
          <b>R-EXT</b> sets each chip’s current: {rext} gives about 20 mA.
          {#if familyOf(part) === 'pwm'}
            The 1 kΩ of a board made for an STP16xP05 would ask this part for 700 mA.
          {/if}
        </li>
        {#if familyOf(part) === 'on-off'}
          <li>
            <b>Pull OE up to VDD with 10 kΩ.</b> The Pico pulls the pin low until its firmware runs, and
            that lights whatever the chips hold.
          </li>
        {/if}
        <li><b>SDO</b> is optional. Without it you can paint, but not probe or scan.</li>
        <li>
          <b>Give the LEDs their own supply</b>, and join its ground to the Pico’s. The Pico’s 3V3
          pin can feed the VDD of about 15 chips. Put 100 nF across each chip.
        </li>
        <li>
          <b>Pin numbers</b> are those of the Pico’s header and of the {familyOf(part) === 'pwm'
            ? 'SO and TSSOP packages: check a QFN against its own drawing'
            : 'SO, TSSOP and QSOP packages'}. With one chip, its SDO goes to GP6.
        </li>
      </ul>
    </div>
  </div>
</div>
