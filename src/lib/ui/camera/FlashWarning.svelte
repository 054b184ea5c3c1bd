<script lang="ts">
  import Button from '../kit/Button.svelte';
  import Dialog from '../kit/Dialog.svelte';

  interface Props {
    open: boolean;
    onstart: () => void;
    oncancel: () => void;
  }

  const { open, onstart, oncancel }: Props = $props();
</script>

<Dialog {open} title="The LEDs will flash" onclose={oncancel}>
  <p>
    Patterns change about seven times a second, on the board and in the preview, for about 15
    seconds. Flashing light can cause seizures in people with photosensitive epilepsy. Warn anyone
    nearby, and look away if in doubt.
  </p>
  <p>Esc stops it at once.</p>
  {#snippet actions()}
    <Button onclick={oncancel}>Not now</Button>
    <Button variant="primary" onclick={onstart}>Start</Button>
  {/snippet}
</Dialog>
