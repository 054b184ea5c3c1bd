<!--
  @component
  Every gain code, lowest gain first, against its current, or its gain while that is unknown.
-->
<script lang="ts">
  import type { Chip } from '$lib/board/geometry.ts';
  import { chipCurrentMa, safeGainCodes } from '$lib/chain/safety.ts';
  import { gainSchemeOf } from '$lib/chips/gain.ts';
  import { session } from '../shell/session.svelte.ts';
  import { ticksOf } from '../wire/ticks.ts';

  const { chip, gainCode }: { chip: Chip; gainCode: number } = $props();

  const [LEFT, TOP, BOTTOM, HEIGHT] = [36, 22, 196, 216];
  let width = $state(400);

  const { codes, gainOf, powerOnCode } = $derived(gainSchemeOf(chip.facts)!);
  const isKnown = $derived(chipCurrentMa(chip) !== null);
  const valueOf = (code: number): number => chipCurrentMa(chip, code) ?? gainOf(code);
  const rated = $derived.by(() => {
    const range = isKnown && chip.facts.currentMa;
    if (range) return { ...range, words: `Rated: ${range.min} to ${range.max} mA` };
    return { min: 0, max: gainOf(powerOnCode), words: 'Allowed without R-EXT' };
  });
  const safe = $derived(safeGainCodes(session.board, [chip.number]));
  const right = $derived(Math.max(width - 16, LEFT));
  const ceiling = $derived(Math.max(valueOf(codes.at(-1)!), rated.max) * 1.08);

  const x = (code: number): number =>
    LEFT + ((right - LEFT) * codes.indexOf(code)) / (codes.length - 1);
  const y = (value: number): number => BOTTOM - ((BOTTOM - TOP) * value) / ceiling;
  const dots = (some: readonly number[]): string =>
    some.map((code) => `M${x(code)} ${y(valueOf(code))}h0`).join('');
</script>

<figure class="min-w-0" bind:clientWidth={width}>
  <svg
    height={HEIGHT}
    role="img"
    aria-label="{isKnown
      ? 'Current'
      : 'Gain'} for all {codes.length} codes. {rated.words}. Code {gainCode} is set."
    class="w-full fill-muted text-[0.6875rem]"
  >
    <rect
      x={LEFT}
      y={y(rated.max)}
      width={right - LEFT}
      height={y(rated.min) - y(rated.max)}
      class="fill-ok-soft"
    />
    <text x="0" y="11">{isKnown ? 'mA' : 'Gain'}</text>
    {#each ticksOf(0, ceiling, 6) as tick (tick)}
      <path d="M{LEFT} {y(tick)}H{right}" class="stroke-line" />
      <text x={LEFT - 6} y={y(tick) + 4} text-anchor="end">{tick}</text>
    {/each}
    <path d="M{LEFT} {y(rated.max)}H{right}M{LEFT} {y(rated.min)}H{right}" class="stroke-ok" />
    <text x={LEFT + 6} y={y(rated.max) - 5} class="fill-ok font-medium">{rated.words}</text>
    {#each [0, 64, 128, 192, 255].map((rank) => codes[rank]) as code (code)}
      <text x={x(code)} y={BOTTOM + 15} text-anchor="middle">{code}</text>
    {/each}
    <g stroke-linecap="round">
      <path d={dots(codes)} stroke-width="1.5" class="stroke-danger" />
      <path d={dots(safe)} stroke-width="3" class="stroke-accent" />
    </g>
    <circle
      cx={x(gainCode)}
      cy={y(valueOf(gainCode))}
      r="5"
      stroke-width="2.5"
      class="fill-surface stroke-ink"
    />
  </svg>
  <figcaption class="text-xs text-muted">
    The codes, lowest gain first. The ring is code {gainCode}.
    {#if safe.length === 0}
      No code is safe.
    {:else if safe.length < codes.length}
      Gains above {gainOf(safe.at(-1)!).toFixed(3)} are refused.
    {/if}
  </figcaption>
</figure>
