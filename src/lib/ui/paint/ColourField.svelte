<!--
  @component
  What a tool paints with: one level, or red, green and blue where LEDs mix colours.
-->
<script lang="ts">
  import { FULL_LEVEL } from '$lib/chips/parts.ts';
  import { linearToSrgb, srgbToLinear } from '$lib/studio/image.ts';
  import { curveOf, luminanceOf, paintedFor } from '$lib/studio/light.ts';
  import type { Colour } from '$lib/studio/schema.ts';
  import Field from '../kit/Field.svelte';
  import LevelField from './LevelField.svelte';
  import { studio } from './studio.svelte.ts';
  import { COLOUR_NAMES } from './labels.ts';

  interface Props {
    /** Begins each label: `Brush level`, `Brush R`. */
    name: string;
    /** Shown in front, where two could be mixed up. */
    prefix?: string;
    colour: Colour;
  }

  let { name, prefix, colour = $bindable() }: Props = $props();
  const curve = $derived(curveOf(studio.light));

  function toHex(level: number): string {
    const share = linearToSrgb(luminanceOf(curve, level / FULL_LEVEL));
    return Math.round(share * 255)
      .toString(16)
      .padStart(2, '0');
  }

  function choose(hex: string): void {
    const levelAt = (start: number): number => {
      const light = srgbToLinear(parseInt(hex.slice(start, start + 2), 16) / 255);
      return Math.round(paintedFor(curve, light) * FULL_LEVEL);
    };
    colour = [levelAt(1), levelAt(3), levelAt(5)];
  }
</script>

{#if !studio.surface.mixes}
  <LevelField
    label="{name} level"
    prefix={prefix ?? 'Level'}
    slider
    level={Math.max(...colour)}
    onchange={(level) => (colour = [level, level, level])}
  />
{:else}
  <div class="flex items-start gap-1.5">
    {#if prefix}<span aria-hidden="true" class="text-xs leading-9 text-muted">{prefix}</span>{/if}
    <Field label="{name} colour" hideLabel class="shrink-0">
      <input
        type="color"
        class="block h-9 w-9 cursor-pointer pointer-coarse:h-11"
        value="#{colour.map(toHex).join('')}"
        oninput={(event) => choose(event.currentTarget.value)}
      />
    </Field>
    {#each COLOUR_NAMES.slice(0, 3) as colourName, index (index)}
      <LevelField
        label="{name} {colourName[0]}"
        prefix={colourName[0]}
        level={colour[index]}
        onchange={(level) => (colour = colour.with(index, level) as Colour)}
      />
    {/each}
  </div>
{/if}
