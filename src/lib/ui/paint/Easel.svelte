<!--
  @component
  The picture with its tools. The line below keeps its height, so that it never moves under a stroke.
-->
<script lang="ts">
  import { editor } from './editor.svelte.ts';
  import ExactEntry from './ExactEntry.svelte';
  import KeyHelp from './KeyHelp.svelte';
  import NowPlaying from './NowPlaying.svelte';
  import { output } from './output.svelte.ts';
  import Picture from './Picture.svelte';
  import { studio } from './studio.svelte.ts';
  import { TOOLS } from './tool-list.ts';
  import Toolbar from './Toolbar.svelte';

  const { fill }: { fill: boolean } = $props();
  let picture: HTMLElement;
  let entry: ExactEntry | undefined = $state();
  let typingFromPicture = false;

  // A stroke that leaves with the page never reports its end.
  $effect(() => () => editor.cancelStroke());

  /** Keys with the picture in focus. */
  function onkey(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    const tool = TOOLS.find((candidate) => candidate.key === key);
    if (event.altKey) return;
    if (event.ctrlKey || event.metaKey) {
      if (key !== 'a') return;
      editor.selectAll();
    } else if (/^\d$/.test(key)) {
      typingFromPicture = true;
      return entry?.focus();
    } else if (tool) editor.tool = tool.value;
    else if (key === 'delete' || key === 'backspace') {
      editor.replacePicture(editor.withValue(studio.picture, null, 0));
    } else if (key === 'd') editor.selection = null;
    else return;
    event.preventDefault();
  }

  function afterTyping(): void {
    if (typingFromPicture) picture.querySelector<HTMLElement>('[role=grid]')?.focus();
    typingFromPicture = false;
  }

  /** A text field keeps its own undo. */
  function onkeydown(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
    if ((event.target as Element).closest('input[type=text], textarea, dialog')) return;
    event.preventDefault();
    editor.travel(key === 'y' || event.shiftKey ? 'redo' : 'undo');
  }
</script>

<svelte:window {onkeydown} />

<div class="flex h-full flex-col gap-2">
  <Toolbar />
  <!-- A level that is being typed belongs to the old cursor, so it is entered before a press moves that. -->
  <div
    bind:this={picture}
    class="min-h-0 grow"
    onpointerdowncapture={() =>
      document.activeElement instanceof HTMLInputElement && document.activeElement.blur()}
  >
    <Picture {onkey} {fill} />
  </div>
  <div class="flex min-h-9 items-start gap-2">
    {#if output.playing}
      <NowPlaying playing={output.playing} />
    {:else}
      <ExactEntry bind:this={entry} ondone={afterTyping} />
    {/if}
    <KeyHelp />
  </div>
</div>
