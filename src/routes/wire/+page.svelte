<script lang="ts">
  import Page from '$lib/ui/kit/Page.svelte';
  import NeedsChain from '$lib/ui/shell/NeedsChain.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import EntryCard from '$lib/ui/wire/EntryCard.svelte';
  import ExportCard from '$lib/ui/wire/ExportCard.svelte';
  import { wireLog } from '$lib/ui/wire/log.svelte.ts';
  import LogCard from '$lib/ui/wire/LogCard.svelte';
  import SendCard from '$lib/ui/wire/SendCard.svelte';
  import { LogView } from '$lib/ui/wire/view.svelte.ts';

  const view = new LogView();
  view.follow();
  const board = $derived(wireLog.board ?? session.board);
</script>

<Page title="Wire" lead="What was sent and read, in the datasheet’s words and clock by clock.">
  {#if !session.chain}<NeedsChain compact to="see its traffic and send commands" />{/if}
  <div class={['grid items-start gap-3', view.selected && 'lg:grid-cols-[20rem_minmax(0,1fr)]']}>
    <LogCard {board} {view} />
    {#if view.selected}<EntryCard entry={view.selected} {board} />{/if}
  </div>
  <div class="grid gap-3 lg:grid-cols-2">
    <SendCard {view} />
    <ExportCard {board} {view} />
  </div>
</Page>
