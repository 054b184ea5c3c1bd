<script lang="ts">
  import { describeChain } from '$lib/board/board.ts';
  import { editor } from '$lib/ui/board-setup/board-editor.svelte.ts';
  import BoardFiles from '$lib/ui/board-setup/BoardFiles.svelte';
  import { describeSize } from '$lib/ui/board-setup/describe-size.ts';
  import PartsTab from '$lib/ui/board-setup/PartsTab.svelte';
  import RowsTab from '$lib/ui/board-setup/RowsTab.svelte';
  import SignalsTab from '$lib/ui/board-setup/SignalsTab.svelte';
  import SuppliesTab from '$lib/ui/board-setup/SuppliesTab.svelte';
  import TextFact from '$lib/ui/board-setup/TextFact.svelte';
  import TryButton from '$lib/ui/board-setup/TryButton.svelte';
  import { Action } from '$lib/ui/kit/action.svelte.ts';
  import Button from '$lib/ui/kit/Button.svelte';
  import Card from '$lib/ui/kit/Card.svelte';
  import ErrorNotice from '$lib/ui/kit/ErrorNotice.svelte';
  import Lazy from '$lib/ui/kit/Lazy.svelte';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import Page from '$lib/ui/kit/Page.svelte';
  import Tabs from '$lib/ui/kit/Tabs.svelte';
  import BlockedNotice from '$lib/ui/shell/BlockedNotice.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import WiringDrawing from '$lib/ui/wiring/WiringDrawing.svelte';
  import WiringNotes from '$lib/ui/wiring/WiringNotes.svelte';

  const TABS = ['Parts', 'Signals', 'Rows', 'Supplies', 'Layout', 'About'] as const;
  const work = new Action();
  const { board } = $derived(session);
  let tab: (typeof TABS)[number] = $state('Parts');
  const wide = $derived.by(() => tab === 'Layout');
</script>

<Page
  title="Board"
  lead="{board.chain.length > 1
    ? `${session.geometry.chips.length} chips`
    : describeChain(board)}: {describeSize(board)}"
>
  {#snippet actions()}<BoardFiles {work} /><TryButton />{/snippet}
  <ErrorNotice error={work.error} ondismiss={() => (work.error = null)} />
  {#if editor.notes.length > 0}
    <Notice tone="warn" ondismiss={() => editor.dismiss()}>
      {editor.notes.join(' ')}
      {#snippet actions()}
        <Button size="sm" onclick={() => work.run(() => editor.undo())}>Undo</Button>
      {/snippet}
    </Notice>
  {/if}
  <BlockedNotice />
  <div
    class="grid items-start gap-3 lg:grid-cols-[minmax(0,4fr)_minmax(0,3fr)] lg:grid-rows-[auto_1fr]"
  >
    <Tabs label="The board" tabs={TABS} bind:value={tab} class={[wide && 'lg:col-span-2']}>
      {#snippet children(tab)}
        {#if tab === 'Parts'}
          <PartsTab />
        {:else if tab === 'Signals'}
          <SignalsTab />
        {:else if tab === 'Rows'}
          <RowsTab />
        {:else if tab === 'Supplies'}
          <SuppliesTab />
        {:else if tab === 'Layout'}
          <Lazy load={() => import('$lib/ui/board-setup/LayoutTab.svelte')} />
        {:else}
          <TextFact fact="name" label="Name" />
          <TextFact fact="source" label="Where the facts came from" lines={2} />
          <TextFact fact="notes" label="Notes" lines={3} />
        {/if}
      {/snippet}
    </Tabs>
    {#if !wide}
      <Card title="Wiring" class="lg:row-span-2"><WiringDrawing {board} /></Card>
      <Card title="Before you switch it on"><WiringNotes {board} /></Card>
    {/if}
  </div>
</Page>
