<!--
  @component
  Says, on any page, that a change of board has left some artwork with no LEDs.
-->
<script lang="ts">
  import { plural } from '$lib/units.ts';
  import Button from '../kit/Button.svelte';
  import Notice from '../kit/Notice.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { studio } from './studio.svelte.ts';

  function undo(): void {
    studio.undoLoss().catch((error: unknown) => (session.error = error));
  }
</script>

{#if studio.loss?.channels}
  <!-- It floats, or the form and the picture would move under the pointer as it comes and goes. -->
  <div
    class="fixed inset-x-3 bottom-[calc(var(--dock-height,0px)+0.75rem)] z-20 mx-auto max-w-2xl rounded-lg bg-surface shadow-xl print:hidden"
  >
    <Notice tone="warn" ondismiss={() => studio.dismissLoss()}>
      The board as it is now has no place for {plural(studio.loss.channels, 'lit output')} of the picture
      and scenes.
      {#snippet actions()}
        {#if studio.loss?.after.board === session.board}
          <Button size="sm" onclick={undo}>Undo the change</Button>
        {/if}
      {/snippet}
    </Notice>
  </div>
{/if}
