<!--
  @component
  The configuration register, bit by bit.
-->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { countingModeOn, THERMAL_FLAG, wordOf } from './own-pwm.ts';
  import { abilitiesOf } from '$lib/chain/abilities.ts';
  import { boardGainScheme } from '$lib/chain/safety.ts';
  import { hexWord } from '$lib/wire/words.ts';
  import Segmented from '../kit/Segmented.svelte';
  import Switch from '../kit/Switch.svelte';
  import { session } from '../shell/session.svelte.ts';
  import ReadBack from './ReadBack.svelte';
  import type { Target } from './target.svelte.ts';
  import { chipList, COUNTING_MODES } from './words.ts';

  const { target }: { target: Target } = $props();

  const { board } = $derived(session);
  const { can, whyNot } = $derived(abilitiesOf(board));
  const config = $derived(target.configuration);
  const word = $derived(wordOf(board, config));
  const bits = $derived(word.toString(2).padStart(16, '0'));
  const hotChips = $derived(
    session.state?.readBack?.flatMap((read, index) => (read & THERMAL_FLAG ? [index + 1] : [])),
  );
  const thermalWords = $derived.by(() => {
    if (!hotChips) return 'Thermal flag: not read';
    return `Thermal flag: ${hotChips.length ? `set on ${chipList(hotChips).toLowerCase()}` : 'clear'}`;
  });
</script>

{#snippet field(high: number, low: number, control: Snippet)}
  <div class="grid grid-cols-[4.75rem_1fr] items-start gap-3 py-2.5">
    <div>
      <p class="font-mono font-semibold">{bits.slice(15 - high, 16 - low)}</p>
      <p class="text-xs text-muted">{high === low ? `bit ${high}` : `bits ${high}–${low}`}</p>
    </div>
    {@render control()}
  </div>
{/snippet}

{#snippet fact(title: string, hint: string)}
  <div>
    <p class="text-[0.8125rem] font-medium">{title}</p>
    <p class="text-xs text-muted">{hint}</p>
  </div>
{/snippet}

{#snippet register()}
  <Segmented
    label="Shift register"
    options={[
      { value: 16, label: '16-bit' },
      { value: 256, label: '256-bit', disabled: !can.longRegister },
    ] as const}
    hint={whyNot.longRegister ??
      'A frame goes out as 16 rounds with a latch after each, or in one burst. For the whole chain.'}
    value={config.registerBits}
    onchange={(registerBits) => session.configure({ registerBits })}
  />
{/snippet}
{#snippet thermalFlag()}
  {@render fact(thermalWords, 'Read-only. A chip sets it above about 150 °C.')}
{/snippet}
{#snippet depth()}
  {@render fact(
    `Depth: ${config.depth}-bit`,
    `${(2 ** config.depth).toLocaleString('en')} steps of brightness. Set it under Grayscale.`,
  )}
{/snippet}
{#snippet counting()}
  {@render fact(
    `Counting: ${COUNTING_MODES[countingModeOn(board, config.countingMode)].label}`,
    'How the lit time is spread over a period. Set it under Grayscale.',
  )}
{/snippet}
{#snippet sync()}
  <Switch
    label="Show new data at once"
    hint="Manual synchronisation. When off, the chip first finishes its PWM period, which avoids a glitch."
    checked={config.manualSync}
    onchange={(manualSync) => target.set({ manualSync })}
  />
{/snippet}
{#snippet gain()}
  {@render fact(
    `Gain: ${boardGainScheme(board)?.gainOf(config.gainCode).toFixed(3)}`,
    'Multiplies the current that R-EXT sets. Set it under Current.',
  )}
{/snippet}
{#snippet shutdown()}
  <Switch
    label="Thermal shutdown"
    hint="Outputs go off above 150 °C, and come back below 140 °C."
    checked={config.thermalShutdown}
    onchange={(thermalShutdown) => target.set({ thermalShutdown })}
  />
{/snippet}
{#snippet timeout()}
  <Switch
    label="PWCLK time-out"
    hint="Outputs go off about 1 s after PWCLK stops, rather than stay lit. A 0 turns this on."
    checked={config.pwclkTimeout}
    onchange={(pwclkTimeout) => target.set({ pwclkTimeout })}
  />
{/snippet}

<div class="flex flex-wrap items-baseline gap-x-4">
  <p class="eyebrow basis-full">{target.name}</p>
  <output aria-label="Configuration word" class="font-mono text-2xl font-semibold">
    {hexWord(word)}
  </output>
  <p class="font-mono text-muted">{bits.replace(/(.{4})(?!$)/g, '$1 ')}</p>
</div>
<div class="grid gap-x-10 border-y md:grid-flow-col md:grid-cols-2 md:grid-rows-[repeat(4,auto)]">
  {@render field(15, 15, register)}
  {@render field(14, 14, thermalFlag)}
  {@render field(13, 13, depth)}
  {@render field(12, 11, counting)}
  {@render field(10, 10, sync)}
  {@render field(9, 2, gain)}
  {@render field(1, 1, shutdown)}
  {@render field(0, 0, timeout)}
</div>
<ReadBack />
