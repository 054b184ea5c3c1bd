<!--
  @component
  One gain code, three ways: as a current, as a gain and as itself.
-->
<script lang="ts">
  import {
    boardGainScheme,
    chipCurrentMa,
    gainCodeForCurrent,
    safeGainCodes,
  } from '$lib/chain/safety.ts';
  import { Action } from '../kit/action.svelte.ts';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { codeForGain } from './edits.ts';
  import type { Target } from './target.svelte.ts';

  const { target }: { target: Target } = $props();

  const sliding = new Action();
  const { board } = $derived(session);
  const scheme = $derived(boardGainScheme(board)!);
  const code = $derived(target.configuration.gainCode);
  const currentMa = $derived(target.gainChip && chipCurrentMa(target.gainChip, code));
  const safeCodes = $derived(safeGainCodes(board, target.chips));
  const set = (gainCode: number): Promise<void> => target.set({ gainCode });

  /** It stops at the highest safe gain. */
  function slide(input: HTMLInputElement): void {
    const wanted = scheme.codes[input.valueAsNumber];
    const next = safeCodes.includes(wanted) ? wanted : (safeCodes.at(-1) ?? code);
    input.valueAsNumber = scheme.codes.indexOf(next);
    void sliding.run(() => set(next));
  }
</script>

<fieldset class="grid min-w-0 grid-cols-3 gap-x-3 gap-y-1">
  <legend class={target.chips.length > 0 ? 'eyebrow mb-1' : 'sr-only'}>{target.name}</legend>
  <QuantityField
    label="Current"
    unit="A"
    scale={1e-3}
    digits={3}
    placeholder="Needs R-EXT"
    disabled={currentMa === null}
    value={currentMa}
    onchange={(wantedMa) => set(gainCodeForCurrent(board, wantedMa, target.gainChip?.number))}
  />
  <QuantityField
    label="Gain"
    value={scheme.gainOf(code)}
    onchange={(gain) => set(codeForGain(scheme, gain))}
  />
  <QuantityField label="Gain code" integer min={0} max={255} value={code} onchange={set} />
  <input
    type="range"
    class="col-span-3"
    aria-label="Gain slider"
    aria-valuetext={scheme.gainOf(code).toFixed(3)}
    max={scheme.codes.length - 1}
    value={scheme.codes.indexOf(code)}
    oninput={(event) => slide(event.currentTarget)}
  />
</fieldset>
<ErrorNotice error={sliding.error} />
