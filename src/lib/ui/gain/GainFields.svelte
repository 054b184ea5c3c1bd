<!--
  @component
  One gain code, three ways: as a current, as a gain and as itself.
-->
<script lang="ts">
  import { outputCurrentMa } from '$lib/chips/current.ts';
  import { gainOfCode } from '$lib/chips/pwm/gain.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { codeForCurrent, codeForGain } from './edits.ts';
  import type { Target } from './target.svelte.ts';

  const { target }: { target: Target } = $props();

  const { part, rextOhms } = $derived(session.settings);
  const code = $derived(target.configuration.gainCode);
  const binary = $derived(code.toString(2).padStart(8, '0'));
</script>

<fieldset class="min-w-0">
  <legend class="eyebrow mb-2">{target.name}</legend>
  <div class="grid grid-cols-2 gap-4">
    <QuantityField
      label="Current"
      unit="A"
      scale={1e-3}
      digits={3}
      placeholder="Needs R-EXT"
      disabled={rextOhms === null}
      value={rextOhms === null ? null : outputCurrentMa(part, rextOhms, code)}
      onchange={(wantedMa) => target.set({ gainCode: codeForCurrent(rextOhms!, wantedMa) })}
    />
    <QuantityField
      label="Gain"
      value={gainOfCode(code)}
      onchange={(gain) => target.set({ gainCode: codeForGain(gain) })}
    />
    <QuantityField
      label="Gain code"
      class="col-span-2"
      integer
      min={0}
      max={255}
      slider
      hint="What the chip is sent. 0x{code
        .toString(16)
        .toUpperCase()
        .padStart(2, '0')}: HC is {binary[0]}, the {code >= 128
        ? 'high'
        : 'low'} range, and DA6 to DA0 are {binary.slice(1)}."
      value={code}
      onchange={(gainCode) => target.set({ gainCode })}
    />
  </div>
</fieldset>
