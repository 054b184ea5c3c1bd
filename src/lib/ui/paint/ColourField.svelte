<!--
  @component
  What a tool paints with: one level, or red, green and blue where pixels have three channels.
-->
<script lang="ts">
  import { FULL_LEVEL } from '$lib/chips/parts.ts';
  import { linearToSrgb, srgbToLinear } from '$lib/studio/image.ts';
  import { curveOf, luminanceOf, paintedFor } from '$lib/studio/light.ts';
  import type { Colour } from '$lib/studio/schema.ts';
  import Field from '../kit/Field.svelte';
  import LevelField from './LevelField.svelte';
  import { studio } from './studio.svelte.ts';
  import { COLOUR_NAMES } from './words.ts';

  interface Props {
    /** Begins each label: `Brush level`, `Brush R`. */
    name: string;
    colour: Colour;
  }

  let { name, colour = $bindable() }: Props = $props();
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

{#if studio.surface.colours === 1}
  <LevelField
    label="{name} level"
    slider
    level={Math.max(...colour)}
    onchange={(level) => (colour = [level, level, level])}
  />
{:else}
  <div class="flex gap-2">
    <Field label="{name} colour" hideLabel class="shrink-0 pt-6">
      <input
        type="color"
        class="block h-9 w-9 cursor-pointer pointer-coarse:h-11"
        value="#{colour.map(toHex).join('')}"
        oninput={(event) => choose(event.currentTarget.value)}
      />
    </Field>
    {#each COLOUR_NAMES as colourName, index (index)}
      <LevelField
        label="{name} {colourName[0]}"
        level={colour[index]}
        onchange={(level) => (colour = colour.with(index, level) as Colour)}
      />
    {/each}
  </div>
{/if}
