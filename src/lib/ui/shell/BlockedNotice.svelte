<!--
  @component
  Why the board is held dark, and the button that cures it where settings can. Otherwise nothing.
-->
<script lang="ts">
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import { session } from './session.svelte.ts';

  const curing = new Action();
  const cure = $derived(session.hazard?.cure);
</script>

{#snippet actions()}
  <Button size="sm" onclick={() => curing.run(() => cure && session.configure(cure))}>
    Lower the gain
  </Button>
{/snippet}

<ErrorNotice error={curing.error ?? session.blocked} actions={cure ? actions : undefined} />
