<!--
  @component
  The part and length, for a board that is being designed and so cannot be probed.
-->
<script lang="ts">
  import { changesForShape } from '../connect/question.ts';
  import ShapeFields from '../connect/ShapeFields.svelte';
  import { session } from '../shell/session.svelte.ts';
</script>

<div class="w-80 max-w-full">
  <ShapeFields
    shape={session.settings}
    onchange={(shape) => session.configure(changesForShape(session.settings, shape))}
  />
  {#if session.settings.rextOhms !== null}
    <p class="mt-1.5 text-xs text-muted">
      A part of the other family clears R-EXT, gain and the supply limit.
    </p>
  {/if}
</div>
