<!--
  @component
  All 256 gain codes against the rated current, or against plain gain while R-EXT is unknown.
-->
<script lang="ts">
  import { outputCurrentMa } from '$lib/chips/current.ts';
  import { gainOfCode, POWER_ON_GAIN_CODE } from '$lib/chips/pwm/gain.ts';
  import { PARTS } from '$lib/chips/parts.ts';
  import { ticksOf } from '../wire/ticks.ts';
  import { highestSafeCode } from './edits.ts';

  interface Props {
    rextOhms: number | null;
    gainCode: number;
  }

  const { rextOhms, gainCode }: Props = $props();

  const { name, minCurrentMa, maxCurrentMa } = PARTS.STP1612PW05;
  const [LEFT, TOP, BOTTOM, HEIGHT] = [36, 22, 236, 274];
  let width = $state(400);

  const right = $derived(Math.max(width - 12, LEFT));
  const valueOf = (code: number): number =>
    rextOhms === null ? gainOfCode(code) : outputCurrentMa(name, rextOhms, code);
  const rated = $derived(
    rextOhms === null
      ? { low: 0, high: gainOfCode(POWER_ON_GAIN_CODE), words: 'Allowed without R-EXT' }
      : {
          low: minCurrentMa,
          high: maxCurrentMa,
          words: `Rated: ${minCurrentMa} to ${maxCurrentMa} mA`,
        },
  );
  const ceiling = $derived(Math.max(valueOf(0xff), rated.high) * 1.08);
  const topCode = $derived(highestSafeCode(rextOhms));

  const x = (code: number): number => LEFT + ((right - LEFT) * code) / 0xff;
  const y = (value: number): number => BOTTOM - ((BOTTOM - TOP) * value) / ceiling;
  const dots = (from: number, to: number): string =>
    Array.from(
      { length: to - from },
      (_, at) => `M${x(from + at)} ${y(valueOf(from + at))}h0`,
    ).join('');
</script>

<figure class="min-w-0" bind:clientWidth={width}>
  <svg
    height={HEIGHT}
    role="img"
    aria-label="{rextOhms === null
      ? 'Gain'
      : 'Current'} for all 256 codes. {rated.words}. Code {gainCode} is set."
    class="w-full fill-muted text-[0.6875rem]"
  >
    <rect
      x={LEFT}
      y={y(rated.high)}
      width={right - LEFT}
      height={y(rated.low) - y(rated.high)}
      class="fill-ok-soft"
    />
    <text x="0" y="11">{rextOhms === null ? 'Gain' : 'mA'}</text>
    {#each ticksOf(0, ceiling, 6) as tick (tick)}
      <path d="M{LEFT} {y(tick)}H{right}" class="stroke-line" />
      <text x={LEFT - 6} y={y(tick) + 4} text-anchor="end">{tick}</text>
    {/each}
    <path d="M{LEFT} {y(rated.high)}H{right}M{LEFT} {y(rated.low)}H{right}" class="stroke-ok" />
    <text x={LEFT + 6} y={y(rated.high) - 5} class="fill-ok font-medium">{rated.words}</text>
    <path d="M{x(127.5)} {TOP}V{HEIGHT}" stroke-dasharray="2 4" class="stroke-line-strong" />
    {#each [0, 64, 192, 255] as code (code)}
      <text x={x(code)} y={BOTTOM + 15} text-anchor="middle">{code}</text>
    {/each}
    <text x={x(64)} y={HEIGHT - 4} text-anchor="middle">Low range, HC = 0</text>
    <text x={x(192)} y={HEIGHT - 4} text-anchor="middle">High range, HC = 1</text>
    <g stroke-linecap="round">
      <path d={dots(0, topCode + 1)} stroke-width="3" class="stroke-accent" />
      <path d={dots(topCode + 1, 256)} stroke-width="1.5" class="stroke-danger" />
    </g>
    <circle
      cx={x(gainCode)}
      cy={y(valueOf(gainCode))}
      r="5"
      stroke-width="2.5"
      class="fill-surface stroke-ink"
    />
  </svg>
  <figcaption class="mt-2 text-xs text-muted">
    The ring is code {gainCode}.
    {topCode < 0xff
      ? `Codes above ${topCode} are refused.`
      : `No code goes past ${maxCurrentMa} mA.`}
  </figcaption>
</figure>
