<!--
  @component
  Blackout, and the way back. They are two buttons, so that a double click cannot undo the first.
-->
<script lang="ts">
  import LightbulbOff from '@lucide/svelte/icons/lightbulb-off';
  import Play from '@lucide/svelte/icons/play';
  import Button from '../kit/Button.svelte';
  import { session } from './session.svelte.ts';
</script>

<div class="flex shrink-0 items-center gap-2">
  {#if session.blackedOut && session.chain}
    <Button variant="primary" size="sm" icon={Play} onclick={() => session.resume()}>
      <span class="max-sm:sr-only">Resume</span>
    </Button>
  {/if}
  <Button
    variant={session.chain && !session.blackedOut ? 'ink' : 'secondary'}
    size="sm"
    icon={LightbulbOff}
    aria-keyshortcuts="Escape Alt+B"
    title="Every LED off (Esc, or Alt+B)"
    onclick={() => session.blackout()}
  >
    Blackout <kbd aria-hidden="true" class="max-md:hidden">Esc</kbd>
  </Button>
</div>
