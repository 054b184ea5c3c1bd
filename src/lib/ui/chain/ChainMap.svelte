<!--
  @component
  `<ChainMap {chips} {levels} {marks} />`: a whole chain in one strip, a column to each chip and
  OUT0 on top. A chip with a fault has a pointer above it. It is decoration: the parent names it.
-->
<script lang="ts">
  import { OUTPUTS } from '$lib/chips/parts.ts';
  import { glowOf, MARKS } from './marks.ts';
  import type { ChainPicture } from './types.ts';

  const { chips, levels, marks }: ChainPicture = $props();
  const OFF = [32, 38, 44];
  const LIT = [255, 182, 56];
  /** The pixel for each 256th of full scale, rounded up so that the lowest level shows. */
  const SHADES = new Uint32Array(
    Uint8ClampedArray.from({ length: 257 * 4 }, (_, index) => {
      const part = index % 4;
      return part === 3 ? 255 : OFF[part] + (LIT[part] - OFF[part]) * glowOf((index >> 2) * 256);
    }).buffer,
  );

  /** Pointers closer than this share of the strip would overlap. */
  const POINTER_STEP = 1 / 200;
  const pointers = $derived.by(() => {
    const found: number[] = [];
    for (let channel = 0; marks && channel < chips * OUTPUTS; channel++) {
      const mark = marks[channel];
      if (!mark || !MARKS[mark].fault) continue;
      const share = (Math.floor(channel / OUTPUTS) + 0.5) / chips;
      if (share - (found.at(-1) ?? -1) > POINTER_STEP) found.push(share);
    }
    return found;
  });

  function draw(canvas: HTMLCanvasElement): void {
    const [width, source] = [chips, levels ?? []];
    const image = new ImageData(width, OUTPUTS);
    const pixels = new Uint32Array(image.data.buffer);
    for (let channel = 0; channel < pixels.length; channel++) {
      const shade = SHADES[Math.ceil((source[channel] ?? 0) / 256)];
      pixels[(channel % OUTPUTS) * width + Math.floor(channel / OUTPUTS)] = shade;
    }
    canvas.getContext('2d')?.putImageData(image, 0, 0);
  }
</script>

<div aria-hidden="true" class="relative">
  <canvas
    width={chips}
    height={OUTPUTS}
    class={['block h-8 w-full rounded-sm', chips <= 256 && '[image-rendering:pixelated]']}
    {@attach draw}
  ></canvas>
  {#each pointers as share (share)}
    <span
      class="absolute -top-1.5 -ml-1.5 border-x-6 border-t-9 border-x-transparent border-t-danger"
      style:left="{share * 100}%"
    ></span>
  {/each}
</div>
