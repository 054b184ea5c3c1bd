<!--
  @component
  A whole board in or out: a preset, a board file, and the export.
-->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { checkBoardFileSize, readBoardFile, writeBoardFile } from '$lib/board/board-file.ts';
  import { describeChain } from '$lib/board/board.ts';
  import { loadPreset, PRESETS } from '$lib/board/presets.ts';
  import type { Board } from '$lib/board/types.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import Dialog from '../kit/Dialog.svelte';
  import { download } from '../kit/download.ts';
  import FileButton from '../kit/FileButton.svelte';
  import Select from '../kit/Select.svelte';
  import { isUntouched, openBoard } from '../projects/open-board.ts';
  import { projects } from '../projects/projects.svelte.ts';
  import { session } from '../shell/session.svelte.ts';
  import { editor } from './board-editor.svelte.ts';

  const { work }: { work: Action } = $props();

  const OPTIONS = [
    { value: '', label: 'Pick a preset…', disabled: true },
    ...PRESETS.map(({ id, name }) => ({ value: id, label: name })),
  ];
  const nameOf = (board: Board): string => board.name || describeChain(board);
  let offered: Board | null = $state.raw(null);

  async function offer(board: Board): Promise<void> {
    if (isUntouched(projects.current)) await openBoard(board);
    else offered = board;
  }

  async function read(file: File): Promise<void> {
    checkBoardFileSize(file.size);
    await offer(readBoardFile(new Uint8Array(await file.arrayBuffer())));
  }

  function take(how: (board: Board) => Promise<void>): void {
    const board = offered!;
    offered = null;
    void work.run(() => how(board));
  }

  function replace(board: Board): Promise<void> {
    return editor.replace(board, [`It has taken the place of ${nameOf(session.board)}.`]);
  }

  function save(): void {
    const { board } = session;
    download(
      `${board.name || projects.current.name}.board.json`,
      writeBoardFile(board),
      'application/json',
    );
  }
</script>

<Select
  label="Preset"
  hideLabel
  class="w-44 grow"
  options={OPTIONS}
  value=""
  onchange={(id) => work.run(async () => offer(await loadPreset(id)))}
/>
<FileButton accept=".json" onfile={(file) => work.run(() => read(file))}>
  Open a board file
</FileButton>
<Button icon={Download} onclick={save}>Export</Button>

<Dialog
  open={offered !== null}
  title="Open {offered && nameOf(offered)}"
  onclose={() => (offered = null)}
>
  <p class="wrap-anywhere">
    “{projects.current.name}” has {nameOf(session.board)}. A new project leaves it as it is. If you
    replace the board, the project’s pictures and reports stay.
  </p>
  {#snippet actions()}
    <Button variant="primary" onclick={() => take(openBoard)}>Open in a new project</Button>
    <Button onclick={() => take(replace)}>Replace this board</Button>
  {/snippet}
</Dialog>
