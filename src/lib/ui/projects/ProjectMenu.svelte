<!--
  @component
  The header's button: the open project and whether it is saved. It opens the list of projects.
-->
<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Button from '$lib/ui/kit/Button.svelte';
  import Dialog from '$lib/ui/kit/Dialog.svelte';
  import Lazy from '$lib/ui/kit/Lazy.svelte';
  import ProjectNotices from './ProjectNotices.svelte';
  import { projects } from './projects.svelte.ts';

  let open = $state(false);
  const { autosave } = projects;
  const saveState = $derived(autosave.error ? 'Not saved' : autosave.pending ? 'Saving…' : 'Saved');
</script>

<Button
  variant={autosave.error ? 'danger' : 'ghost'}
  icon={autosave.error ? TriangleAlert : FolderOpen}
  label="Projects: {projects.current.name}, {saveState}"
  aria-haspopup="dialog"
  class="max-w-full max-md:px-0"
  onclick={() => (open = true)}
>
  <span class="flex min-w-0 flex-col text-left leading-tight max-md:hidden">
    <span class="max-w-44 min-w-14 truncate text-ink">{projects.current.name}</span>
    <span class="text-[0.6875rem] font-normal">{saveState}</span>
  </span>
</Button>

<Dialog bind:open title="Projects">
  <ProjectNotices />
  <Lazy load={() => import('./ProjectList.svelte')} />
</Dialog>

{#if !open}
  <div
    class="fixed right-3 bottom-[calc(var(--dock-height,0px)+0.75rem)] z-40 w-[min(28rem,100vw-1.5rem)] text-left *:shadow-lg print:hidden"
  >
    <ProjectNotices floating />
  </div>
{/if}
