<!--
  @component
  `<Stat label="Refresh" value="2.44 kHz" note="No visible flicker" />`: one reading, with its unit.
-->
<script lang="ts">
  interface Props {
    label: string;
    value: string;
    note?: string;
    /** For the page's main answer. */
    large?: boolean;
  }

  const { label, value, note, large = false }: Props = $props();
</script>

<dl class="min-w-0">
  <dt class="text-xs font-medium text-muted">{label}</dt>
  <dd class={['font-semibold tracking-tight wrap-anywhere', large ? 'text-3xl' : 'text-lg']}>
    {value}
  </dd>
  {#if note}<dd class="text-xs text-muted">{note}</dd>{/if}
</dl>
