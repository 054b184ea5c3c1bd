<script lang="ts">
  import { changeBoard } from '$lib/board/board.ts';
  import WiredFields from '$lib/ui/board-setup/WiredFields.svelte';
  import ShapeFields from '$lib/ui/connect/ShapeFields.svelte';
  import Card from '$lib/ui/kit/Card.svelte';
  import Page from '$lib/ui/kit/Page.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import WiringHelp from '$lib/ui/wiring/WiringHelp.svelte';

  const { board } = $derived(session);
</script>

<Page title="Board">
  <Card title="Parts">
    <ShapeFields {board} base={board} onchange={(next) => session.setBoard(next)} />
    <WiredFields {board} onchange={(changes) => session.setBoard(changeBoard(board, changes))} />
  </Card>
  <Card title="Wiring"><WiringHelp part={session.settings.part} /></Card>
</Page>
