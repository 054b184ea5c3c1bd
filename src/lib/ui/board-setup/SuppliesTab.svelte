<script lang="ts">
  import { session } from '../shell/session.svelte.ts';
  import FactField from './FactField.svelte';
  import LedFields from './LedFields.svelte';
</script>

<div class="grid grid-cols-2 gap-3 sm:grid-cols-3">
  <FactField fact="ledSupplyV" />
  <FactField fact="supplyLimitMa" hint="Pictures are dimmed to stay within it." />
  <FactField fact="ledMaxMa" />
  {#if session.board.rows || session.board.ledPulseMa !== null}
    <FactField fact="ledPulseMa" hint="Without it, rows are held to the steady rating." />
  {/if}
</div>
<div class="grid grid-cols-2 gap-3 border-t pt-3 sm:grid-cols-3"><LedFields /></div>
<p class="text-xs text-muted">
  Leave empty what you do not know. With VLED and the forward voltages, a scan can tell a faulty LED
  from a wrong supply.
</p>
