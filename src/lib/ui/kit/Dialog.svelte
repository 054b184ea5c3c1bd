<!--
  @component
  `<Dialog bind:open title="Rename">body{#snippet actions()}<Button …/>{/snippet}</Dialog>`

  A modal dialog, whose content exists only while it is open. Escape and the cross close it, and
  call `onclose`. Escape blacks out as well, as it does everywhere.
-->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import { getDialogCorner } from './dialog-corner.ts';

  interface Props {
    open?: boolean;
    title: string;
    wide?: boolean;
    onclose?: () => void;
    actions?: Snippet;
    children: Snippet;
  }

  let { open = $bindable(false), title, wide, onclose, actions, children }: Props = $props();
  const id = $props.id();
  const corner = getDialogCorner();

  function dismiss(): void {
    if (!open) return;
    open = false;
    onclose?.();
  }
</script>

<dialog
  aria-labelledby={open ? id : undefined}
  class={[
    'm-auto w-[calc(100%-1.5rem)] rounded-xl border bg-surface text-left whitespace-normal text-ink',
    'shadow-2xl backdrop:bg-panel/60',
    wide ? 'max-w-4xl' : 'max-w-lg',
  ]}
  onclose={(event) => event.currentTarget.open || dismiss()}
  {@attach (dialog) => (open ? dialog.showModal() : dialog.close())}
>
  {#if open}
    <div class="grid grid-cols-[minmax(0,1fr)_auto] items-center gap-x-3 gap-y-4 p-4 sm:p-6">
      <h2 {id} class="text-lg font-semibold wrap-anywhere">{title}</h2>
      <div class="col-span-2 flex min-w-0 flex-col gap-4">
        {@render children()}
        {#if actions}
          <div class="mt-1 flex flex-wrap justify-end gap-2">{@render actions()}</div>
        {/if}
      </div>
      <!-- Last, so that the first control of the body takes the focus. -->
      <div class="col-start-2 row-start-1 -my-1 -mr-2 flex items-center gap-1">
        {@render corner()}
        <Button variant="ghost" icon={X} label="Close" onclick={dismiss} />
      </div>
    </div>
  {/if}
</dialog>
