<script lang="ts">
  import { familyOf, type PartName } from '$lib/chips/parts.ts';
  import { gateName } from '$lib/wire/trace.ts';

  interface Props {
    part: PartName;
    /** The value to write beside R-EXT. */
    rext: string;
  }

  const { part, rext }: Props = $props();

  const PICO_RIGHT = 68;
  const CHIP_LEFT = 196;
  const CHIP_RIGHT = 316;
  const FIRST_TOP = 4;
  const LAST_TOP = 276;
  const rowY = (top: number, row: number): number => top + 58 + row * 23;

  /** The chips' left side, from the top. A net with `busX` runs down there to every chip. */
  const nets = $derived([
    { name: 'SDI', pin: 2, pico: 'GP3', picoPin: 5, ink: 'text-ok' },
    { name: 'CLK', pin: 3, pico: 'GP2', picoPin: 4, ink: 'text-accent', busX: 164 },
    { name: 'LE', pin: 4, pico: 'GP4', picoPin: 6, ink: 'text-accent', busX: 154 },
    {
      name: gateName(familyOf(part)),
      pin: 21,
      pico: 'GP5',
      picoPin: 7,
      ink: 'text-accent',
      busX: 144,
    },
    { name: 'VDD', pin: 24, pico: '3V3', picoPin: 36, ink: 'text-danger', busX: 104 },
    { name: 'GND', pin: 1, pico: 'GND', picoPin: 8, ink: 'text-muted', busX: 94 },
    { name: 'SDO', pin: 22, pico: 'GP6', picoPin: 9, ink: 'text-ok' },
  ]);
  const description = $derived(
    nets.map((net) => `${net.pico}, pin ${net.picoPin}, to ${net.name}, pin ${net.pin}`).join('; '),
  );
</script>

{#snippet chip(top: number, title: string)}
  <rect x={CHIP_LEFT} y={top} width={CHIP_RIGHT - CHIP_LEFT} height="212" rx="6" class="body" />
  <text x="256" y={top + 18} text-anchor="middle" class="title">{title}</text>
  <text x="256" y={top + 33} text-anchor="middle" class="small">{part}</text>
  {#each nets as net, row (net.name)}
    <text x={CHIP_LEFT + 6} y={rowY(top, row) + 4}>{net.name}</text>
    <text x={CHIP_LEFT - 4} y={rowY(top, row) - 4} text-anchor="end" class="small">{net.pin}</text>
  {/each}
  <g transform="translate({CHIP_RIGHT} {rowY(top, 2)})">
    <text x="-6" y="4" text-anchor="end">OUT0–15</text>
    <text x="4" y="13" class="small">5–20</text>
    <path d="M0 0H40V-20m-8 0h16m-8 0l-8-14h16zm0-14V-52m-7 0h14" />
    <path d="M52-30l6 4m-6 2l6 4" class="text-warn" />
    <text x="40" y="-58" text-anchor="middle">VLED</text>
  </g>
  <g transform="translate({CHIP_RIGHT} {rowY(top, 4)})">
    <text x="-6" y="4" text-anchor="end">R-EXT</text>
    <text x="4" y="-4" class="small">23</text>
    <path d="M0 0H22V10m-5 0h10v24h-10zm5 24v12m-8 0h16m-13 4h10m-7 4h4" />
    <text x="32" y="26" class="small">{rext}</text>
  </g>
{/snippet}

<svg
  viewBox="0 0 396 492"
  role="img"
  aria-label="Wiring from the Pico to a chain of {part}: {description}. Each chip’s SDO feeds the next one’s SDI, and the last goes to the Pico."
  class="mx-auto w-full max-w-108"
>
  <rect x="1" y={FIRST_TOP} width={PICO_RIGHT - 1} height="484" rx="6" class="body" />
  <text x="34" y={FIRST_TOP + 18} text-anchor="middle" class="title">Pico</text>
  {#each nets as net, row (net.name)}
    {@const y = rowY(net.name === 'SDO' ? LAST_TOP : FIRST_TOP, row)}
    <text x={PICO_RIGHT - 6} y={y + 4} text-anchor="end">{net.pico}</text>
    <text x={PICO_RIGHT + 4} y={y - 4} class="small">{net.picoPin}</text>
    <!-- A wider stroke in the background's colour shows that crossing wires do not join. -->
    <path d="M{PICO_RIGHT + 1} {y}H{CHIP_LEFT - 1}" class="gap" />
    <g class={net.ink}>
      <path d="M{PICO_RIGHT} {y}H{CHIP_LEFT}" />
      {#if net.busX}
        <path d="M{net.busX} {y}V{rowY(LAST_TOP, row)}H{CHIP_LEFT}" />
        <circle cx={net.busX} cy={y} r="3.5" fill="currentColor" />
      {/if}
    </g>
  {/each}
  <g class="text-ok">
    <path d="M{CHIP_LEFT} {rowY(FIRST_TOP, 6)}H175V226M175 266V{rowY(LAST_TOP, 0)}H{CHIP_LEFT}" />
    <path d="M175 226V266" stroke-dasharray="3 4" />
  </g>
  <text x="186" y="250" class="small">SDO to SDI, through each chip</text>
  {#if familyOf(part) === 'on-off'}
    <path d="M104 256h9m0-5h22v10h-22zm22 5h9" />
    <circle cx="104" cy="256" r="3.5" class="fill-danger" />
    <circle cx="144" cy="256" r="3.5" class="fill-accent" />
    <text x="124" y="245" text-anchor="middle" class="small">10 kΩ</text>
  {/if}
  {@render chip(FIRST_TOP, 'Chip 1')}
  {@render chip(LAST_TOP, 'Last chip')}
</svg>

<style>
  text {
    fill: var(--color-ink);
    font-size: 13px;
  }
  .title {
    font-weight: 600;
  }
  .small {
    fill: var(--color-muted);
    font-size: 11.5px;
  }
  path {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.6;
    stroke-linejoin: round;
  }
  .gap {
    stroke: var(--color-surface);
    stroke-width: 6;
  }
  .body {
    fill: var(--color-sunken);
    stroke: var(--color-line-strong);
  }
</style>
