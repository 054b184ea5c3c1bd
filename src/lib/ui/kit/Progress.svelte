<!--
  @component
  `<Progress label="Scanning" value={done} oncancel={abort} />`: `value` is 0 to 1, or left out.
-->
<script lang="ts">
  import Button from './Button.svelte';

  interface Props {
    label: string;
    value?: number | null;
    oncancel?: () => void;
  }

  const { label, value = null, oncancel }: Props = $props();
  const percent = $derived(value === null ? null : Math.round(value * 100));
</script>

<div class="flex items-center gap-4">
  <div class="min-w-0 grow">
    <div class="mb-1.5 flex justify-between gap-3 text-[0.8125rem]">
      <span class="font-medium">{label}</span>
      {#if percent !== null}<span class="text-muted">{percent}%</span>{/if}
    </div>
    <div role="progressbar" aria-label={label} aria-valuenow={percent} class="rounded-full bg-line">
      <div
        class={['h-1.5 rounded-full bg-accent', percent === null && 'animate-pulse']}
        style:width="{percent ?? 100}%"
      ></div>
    </div>
  </div>
  {#if oncancel}<Button size="sm" onclick={oncancel}>Cancel</Button>{/if}
</div>
