<!--
  @component
  `<FileButton accept=".csv" onfile={read}>Import</FileButton>`: a button that asks for one file.
-->
<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import type { ComponentProps, Snippet } from 'svelte';
  import Button from '$lib/ui/kit/Button.svelte';

  interface Props extends Pick<ComponentProps<typeof Button>, 'size' | 'busy'> {
    accept: string;
    onfile: (file: File) => void;
    children: Snippet;
  }

  const { accept, onfile, children, ...rest }: Props = $props();
  let input: HTMLInputElement;

  function take(): void {
    const file = input.files?.[0];
    // Or the same file, once corrected, would raise no event.
    input.value = '';
    if (file) onfile(file);
  }
</script>

<Button icon={Upload} onclick={() => input.click()} {...rest}>{@render children()}</Button>
<input bind:this={input} type="file" {accept} hidden onchange={take} />
