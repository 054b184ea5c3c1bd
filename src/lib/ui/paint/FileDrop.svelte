<!--
  @component
  Takes an image, a layout or a level file that is dropped anywhere on the page, or pasted.
-->
<script lang="ts">
  /** Entering a child comes before leaving its parent, so this is 0 only outside the window. */
  let depth = $state(0);

  function holdsFiles(event: DragEvent): boolean {
    return event.dataTransfer?.types.includes('Files') ?? false;
  }

  function take(event: Event, transfer: DataTransfer | null): void {
    const file = transfer?.files[0];
    if (!file) return;
    event.preventDefault();
    void import('./take-file.ts').then(({ takeFile }) => takeFile(file));
  }

  function ondrop(event: DragEvent): void {
    depth = 0;
    take(event, event.dataTransfer);
  }

  /** Cells copied from a spreadsheet come with a picture of themselves: a field wants their text. */
  function onpaste(event: ClipboardEvent): void {
    if (!(event.target as Element).closest('input, textarea, dialog')) {
      take(event, event.clipboardData);
    }
  }
</script>

<svelte:window
  ondragenter={(event) => holdsFiles(event) && depth++}
  ondragleave={(event) => holdsFiles(event) && (depth = Math.max(0, depth - 1))}
  ondragover={(event) => holdsFiles(event) && event.preventDefault()}
  {ondrop}
  {onpaste}
/>

{#if depth > 0}
  <div class="pointer-events-none fixed inset-0 z-20 grid place-items-center bg-page/80 p-6">
    <p class="rounded-xl border-2 border-dashed border-accent bg-surface p-8 text-center text-lg">
      Drop an image, a level file or a layout
    </p>
  </div>
{/if}
