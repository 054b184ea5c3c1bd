<!--
  @component
  The schematic of one board on a Pico: signals, level shifting, pull resistors, supplies and rows.
-->
<script lang="ts">
  import { describeChain } from '$lib/board/board.ts';
  import { geometryOf } from '$lib/board/geometry.ts';
  import type { Board } from '$lib/board/types.ts';
  import { chipsWithLeds } from '$lib/chain/safety.ts';
  import { formatQuantity, plural } from '$lib/units.ts';
  import { levelShiftOf, PULL_OHMS, restStateOf, rowDriveOf } from './levels.ts';
  import { gpioList, HEADER_PINS, isUnregulated, netsOf, sharedPin, type Net } from './nets.ts';

  const { board }: { board: Board } = $props();

  const [PICO, BUFFER, CHIP, CHIP_END, LED] = [72, 128, 272, 380, 452];
  const STUB = 22;
  const ohms = (value: number): string => formatQuantity(value, 'Ω');
  const volts = (value: number | null): string =>
    value === null ? '' : formatQuantity(value, 'V');

  const { chips, rows, rowLines } = $derived(geometryOf(board));
  const nets = $derived(netsOf(board));
  const { buffer, divider } = $derived(levelShiftOf(board));
  const rest = $derived(restStateOf(board));
  const drive = $derived(rowDriveOf(board));
  const lit = $derived(chipsWithLeds(board));
  const unregulated = $derived(lit.length > 0 && lit.every(isUnregulated));
  /** A plain register that is not active-low sources its LEDs' current. */
  const sources = $derived(unregulated && !lit[0].activeLow);
  const rexts = $derived([...new Set(lit.flatMap(({ rextOhms }) => rextOhms ?? []))]);
  const parts = $derived([...new Set(chips.map(({ part }) => part))]);

  const y = $derived.by(() => {
    const SDO = 178 + (rest.oe ? STUB : 0);
    const VDD = SDO + 34 + (divider ? STUB : 0);
    const rowLines = VDD + 112;
    const bottom = board.rows ? rowLines + Math.max(34, 22 + rest.rows.length * STUB) : VDD + 52;
    return { SDI: 66, CLK: 92, LE: 118, OE: 144, SDO, VDD, GND: VDD + 30, rowLines, bottom };
  });
  const description = $derived(
    Object.values(nets)
      .filter(({ wired }) => wired)
      .map(
        ({ gpio, name, chipPin }) =>
          `GP${gpio}, pin ${HEADER_PINS[gpio]}, to ${name}${chipPin ? `, pin ${chipPin}` : ''}`,
      )
      .join('; '),
  );
</script>

{#snippet picoPin(at: number, name: string, pin?: number)}
  <text x={PICO - 6} y={at + 4} text-anchor="end">{name}</text>
  <text x={PICO + 4} y={at - 4} class="small">{pin}</text>
{/snippet}

{#snippet chipPin(at: number, name: string, pin: number | null)}
  <text x={CHIP + 6} y={at + 4}>{name}</text>
  <text x={CHIP - 4} y={at - 4} text-anchor="end" class="small">{pin}</text>
{/snippet}

{#snippet ground(x: number, at: number)}
  <path d="M{x} {at}v8m-8 0h16m-13 4h10m-7 4h4" />
{/snippet}

<!-- A resistor from the wire at `at` to a named rail. -->
{#snippet stub(at: number, words: string, drop: number = STUB + 4)}
  <circle cx="98" cy={at} r="3" />
  <path d="M98 {at}v{drop}h8m0-4.5h22v9h-22zm22 4.5h8m0-5v10" />
  <text x="141" y={at + drop + 4} class="small">{words}</text>
{/snippet}

{#snippet box(top: number, height: number, part: string, supply: string)}
  <rect x={BUFFER} y={top} width="76" {height} rx="4" class="body" />
  <text x={BUFFER + 38} y={top + height / 2 - 2} text-anchor="middle" class="part">{part}</text>
  <text x={BUFFER + 38} y={top + height / 2 + 11} text-anchor="middle" class="small">
    on {supply}
  </text>
{/snippet}

{#snippet signal(at: number, { name, gpio, chipPin: pin, wired, inverted }: Net)}
  {@render chipPin(at, name, pin)}
  {#if wired}
    {@render picoPin(at, `GP${gpio}`, HEADER_PINS[gpio])}
    <path d="M{PICO} {at}H{CHIP}" />
  {:else if name === 'SDO'}
    <path d="M{CHIP} {at}h-28m-4-4l8 8m0-8l-8 8" class="text-muted" />
  {:else}
    <g class="text-muted"><path d="M{CHIP} {at}h-32" />{@render ground(CHIP - 32, at)}</g>
  {/if}
  {#if inverted}
    <g transform="translate(232 {at}) scale({name === 'SDO' ? -1 : 1} 1)">
      <path d="M-9-8v16l14-8zM5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0" class="hollow" />
    </g>
  {/if}
{/snippet}

<svg
  viewBox="0 0 484 {y.bottom + 2}"
  role="img"
  aria-label="Wiring from the Pico to {describeChain(board)}: {description}."
  class="mx-auto w-full max-w-140"
>
  <rect
    x="1"
    y="8"
    width={PICO - 1}
    height={(drive ? y.bottom : y.GND + 18) - 8}
    rx="6"
    class="body"
  />
  <text x={PICO / 2} y="28" text-anchor="middle" class="title">Pico</text>
  {#if chips.length > 1}
    <rect x={CHIP + 6} y="2" width={CHIP_END - CHIP} height={y.GND + 10} rx="6" class="body" />
  {/if}
  <rect x={CHIP} y="8" width={CHIP_END - CHIP} height={y.GND + 10} rx="6" class="body" />
  <g text-anchor="middle" transform="translate({(CHIP + CHIP_END) / 2} 28)">
    <text class="title">{plural(chips.length, 'chip')}</text>
    <text y="15" class="small">{parts.length > 1 ? `${parts.length} parts` : parts[0]}</text>
  </g>

  <g class="text-accent">
    {#each ['CLK', 'LE', 'OE'] as const as name (name)}{@render signal(y[name], nets[name])}{/each}
    {#if rest.oe}{@render stub(y.OE, `${ohms(PULL_OHMS)} to ${rest.oe}`)}{/if}
  </g>
  <g class="text-ok">
    {@render signal(y.SDI, nets.SDI)}
    {@render signal(y.SDO, nets.SDO)}
    {#if divider}
      <path d="M154 {y.SDO - 4.5}h24v9h-24z" class="hollow" />
      <text x="182" y={y.SDO - 5} class="small">{ohms(divider.highOhms)}</text>
      {@render stub(y.SDO, `${ohms(divider.lowOhms)} to GND`, STUB)}
    {/if}
  </g>
  {#if buffer}{@render box(
      y.SDI - 12,
      (nets.OE.wired ? y.OE : y.LE) - y.SDI + 24,
      buffer,
      'VDD',
    )}{/if}

  <g class="text-danger">
    {@render chipPin(y.VDD, 'VDD', sharedPin(board, 'VDD'))}
    <path d="M{rest.power ? PICO : 216} {y.VDD}H{CHIP}" />
    {#if rest.power}{@render picoPin(y.VDD, rest.power, rest.power === '3V3' ? 36 : 39)}{/if}
    {#if rest.power === 'VSYS'}
      <path d="M128 {y.VDD - 7}v14l-13-7zm-13 0v14" class="hollow" />
      <text x="132" y={y.VDD + 14} class="small">Schottky</text>
    {/if}
    {#if rest.power !== '3V3'}
      <circle cx="216" cy={y.VDD} r="3" />
      <text x="222" y={y.VDD - 6} text-anchor="middle">{volts(board.logicSupplyV)}</text>
    {/if}
  </g>
  <g class="text-muted">
    {@render picoPin(y.GND, 'GND', 8)}
    {@render chipPin(y.GND, 'GND', sharedPin(board, 'GND'))}
    <path d="M{PICO} {y.GND}H{CHIP}" />
    <circle cx="216" cy={y.GND} r="3" />
    {@render ground(216, y.GND)}
  </g>

  {#if !unregulated}
    <g transform="translate({CHIP_END} {y.LE})">
      <text x="-6" y="4" text-anchor="end">R-EXT</text>
      <text x="10" y="-4" class="small">{sharedPin(board, 'R-EXT', lit)}</text>
      <path d="M0 0H32V10m-5 0h10v24h-10zm5 24v2" />
      {@render ground(32, 36)}
      <text x="34" y="68" text-anchor="middle" class="small">
        {rexts.length > 1 ? 'By chip' : rexts.map(ohms)}
      </text>
    </g>
  {/if}
  <text x={CHIP_END - 6} y={y.SDI + 4} text-anchor="end">OUT</text>
  <path d="M{CHIP_END} {y.SDI}H{LED}V{board.rows ? `${y.rowLines}H${CHIP_END}` : y.VDD}" />
  {#if unregulated || board.seriesOhms !== 0}
    <path d="M404 {y.SDI - 4.5}h24v9h-24z" class="hollow" />
  {/if}
  <g transform="translate({LED} {y.CLK + 6}) scale(1 {sources ? -1 : 1})">
    <path d="M-8 7h16l-8-14zm0-14h16" class="hollow" />
    <path d="M13-3l7-4m-7 10l7-4" class="text-warn" />
  </g>

  {#if board.rows}
    {@const top = y.rowLines - 30}
    <rect x={CHIP} y={top} width={CHIP_END - CHIP} height="60" rx="6" class="body" />
    <g text-anchor="middle" transform="translate({(CHIP + CHIP_END) / 2} {y.rowLines})">
      <text y="-3" class="title">{plural(rows, 'row')}</text>
      <text y="13" class="small">
        {sources ? 'switches to GND' : `on VLED ${volts(board.ledSupplyV)}`}
      </text>
    </g>
    <g class="text-warn">
      {#if rowLines.some((line) => 'position' in line)}
        <path d="M326 {y.GND + 18}V{top}" class="bus" />
        <text x="334" y={top - 13} class="small">Row bits</text>
      {/if}
      {#if drive}
        {@render picoPin(y.rowLines, plural(drive.gpios.length, 'line'))}
        <text x={PICO + 4} y={y.rowLines - 22} class="small">
          {gpioList(drive.gpios.map(({ gpio }) => gpio))}
        </text>
        <path d="M{PICO} {y.rowLines}H{CHIP}" class="bus" />
        {#each rest.rows as { rail, gpios }, index (rail)}
          {@const which = gpios.length < drive.gpios.length ? gpioList(gpios) : 'Each'}
          {@render stub(
            y.rowLines,
            `${which}: ${ohms(PULL_OHMS)} to ${rail}`,
            8 + STUB * (index + 1),
          )}
        {/each}
        {#if drive.buffer || drive.staysOn}
          {@render box(
            y.rowLines - 17,
            34,
            drive.buffer ?? 'NPN stage',
            drive.highSide ? 'VLED' : 'VDD',
          )}
        {/if}
      {/if}
    </g>
  {:else if sources}
    {@render ground(LED, y.VDD)}
  {:else}
    <path d="M{LED - 8} {y.VDD}h16" />
    <text x={LED} y={y.VDD + 16} text-anchor="middle">VLED</text>
    <text x={LED} y={y.VDD + 31} text-anchor="middle">{volts(board.ledSupplyV)}</text>
  {/if}
</svg>

<style>
  text {
    fill: var(--color-ink);
    font-size: 13px;
  }
  .title,
  .part {
    font-weight: 600;
  }
  .part,
  .small {
    font-size: 11.5px;
  }
  .small {
    fill: var(--color-muted);
  }
  path {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.6;
    stroke-linejoin: round;
  }
  circle {
    fill: currentColor;
  }
  .bus {
    stroke-width: 3.5;
  }
  .hollow {
    fill: var(--color-surface);
  }
  .body {
    fill: var(--color-sunken);
    stroke: var(--color-line-strong);
  }
</style>
