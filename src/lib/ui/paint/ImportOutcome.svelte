<!--
  @component
  What came of the latest file of one kind.
-->
<script lang="ts">
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import type { FileImport } from './file-import.svelte.ts';

  const { of }: { of: FileImport } = $props();

  // It would be old news when its tab is next opened.
  $effect(() => () => {
    of.outcome = '';
    of.action.error = null;
  });
</script>

<p role="status" class="text-[0.8125rem] wrap-anywhere empty:absolute">{of.outcome}</p>
{#if of.action.error}
  <!-- A file may have been dropped far from here. -->
  <div {@attach (notice) => notice.scrollIntoView({ block: 'nearest' })}>
    <ErrorNotice error={of.action.error} ondismiss={() => (of.action.error = null)} />
  </div>
{/if}
