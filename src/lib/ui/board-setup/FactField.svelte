<!--
  @component
  One of the board's plain figures, which may be left unknown.
-->
<script lang="ts" module>
  const MILLIAMPS = { unit: 'A', scale: 1e-3, min: 0.01, max: 10_000, placeholder: 'Unknown' };
  const FACTS = {
    ledSupplyV: {
      label: 'LED supply, VLED',
      unit: 'V',
      min: 0.1,
      max: 100,
      placeholder: 'Unknown',
    },
    supplyLimitMa: { ...MILLIAMPS, label: 'Supply limit', min: 1, max: 1e7, placeholder: 'None' },
    ledMaxMa: { ...MILLIAMPS, label: 'LEDs’ steady rating' },
    ledPulseMa: { ...MILLIAMPS, label: 'LEDs’ pulse rating' },
  };
</script>

<script lang="ts">
  import QuantityField from '../kit/QuantityField.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { editor } from './board-editor.svelte.ts';

  const { fact, hint }: { fact: keyof typeof FACTS; hint?: string } = $props();
</script>

<QuantityField
  {...FACTS[fact]}
  {hint}
  value={session.board[fact]}
  onchange={(value) => editor.change({ [fact]: value })}
  onclear={() => editor.change({ [fact]: null })}
/>
