<!--
  @component
  The body of the Projects dialog: every project, and all that can be done with one.
-->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import { onMount, tick } from 'svelte';
  import { Action } from '$lib/ui/kit/action.svelte.ts';
  import Badge from '$lib/ui/kit/Badge.svelte';
  import Button from '$lib/ui/kit/Button.svelte';
  import ErrorNotice from '$lib/ui/kit/ErrorNotice.svelte';
  import { exportProject } from './export-project.ts';
  import FileButton from '../kit/FileButton.svelte';
  import NameForm from './NameForm.svelte';
  import { projects, type ProjectEntry } from './projects.svelte.ts';

  const action = new Action();
  let asking: 'new' | 'rename' | ProjectEntry | null = $state.raw(null);
  let outcome = $state('');
  let body: HTMLElement;

  onMount(() => void projects.refresh());

  /** The control that had the focus goes with the view that it was in. */
  async function ask(question: typeof asking): Promise<void> {
    asking = question;
    action.error = null;
    await tick();
    body?.querySelector<HTMLElement>('[aria-current=true], [data-safe]')?.focus();
  }

  async function run(work: () => Promise<void>, describe?: () => string): Promise<boolean> {
    outcome = '';
    const done = await action.run(work);
    if (done) outcome = describe?.() ?? '';
    return done;
  }

  function importFile(file: File): void {
    void run(
      () => projects.importFile(file),
      () => `Imported as “${projects.current.name}”, which is now open.`,
    );
  }

  async function remove({ id, name }: ProjectEntry): Promise<void> {
    const describe = (): string => `Deleted “${name}”.`;
    if (await run(() => projects.remove(id), describe)) await ask(null);
  }

  function savedText({ savedMs }: ProjectEntry): string {
    if (savedMs === null) return 'Only in this tab';
    const format = { dateStyle: 'medium', timeStyle: 'short' } as const;
    return `Saved ${new Date(savedMs).toLocaleString(undefined, format)}`;
  }
</script>

<div bind:this={body} class="flex flex-col gap-4">
  {#if asking === 'new' || asking === 'rename'}
    {@const isNew = asking === 'new'}
    <NameForm
      name={isNew ? 'New project' : projects.current.name}
      verb={isNew ? 'Create' : 'Rename'}
      onsubmit={(name) => (isNew ? projects.create(name) : projects.rename(name))}
      onclose={() => ((outcome = ''), ask(null))}
    />
  {:else if asking}
    {@const entry = asking}
    <p class="wrap-anywhere">
      Delete <strong>{entry.name}</strong>, with its settings, scenes and reports? This cannot be
      undone.
    </p>
    <div class="flex flex-wrap justify-end gap-2">
      <Button data-safe onclick={() => ask(null)}>Cancel</Button>
      <Button icon={Download} onclick={() => run(() => exportProject(entry))}>Export first</Button>
      <Button variant="danger" icon={Trash2} busy={action.busy} onclick={() => remove(entry)}>
        Delete
      </Button>
    </div>
  {:else}
    <ul class="max-h-[45vh] divide-y overflow-y-auto rounded-lg border">
      {#each projects.list as entry (entry.id)}
        {@const isOpen = entry.id === projects.current.id}
        <li class={['flex items-center gap-1 pr-1.5', isOpen && 'bg-accent-soft/50']}>
          <button
            type="button"
            class="min-w-0 grow rounded-md px-3 py-2 text-left -outline-offset-2 hover:bg-ink/5"
            aria-current={isOpen}
            onclick={() => isOpen || run(() => projects.open(entry.id))}
          >
            <span class="flex items-center gap-2">
              <span class="truncate font-medium">{entry.name}</span>
              {#if isOpen}<Badge tone="info">Open</Badge>{/if}
            </span>
            <span class="block truncate text-xs text-muted">{savedText(entry)}</span>
          </button>
          <Button
            variant="ghost"
            icon={Download}
            label="Export {entry.name}"
            onclick={() => run(() => exportProject(entry))}
          />
          <Button
            variant="ghost"
            icon={Trash2}
            label="Delete {entry.name}"
            onclick={() => ask(entry)}
          />
        </li>
      {/each}
    </ul>
    <div class="grid grid-cols-2 gap-2 sm:flex sm:*:grow">
      <Button icon={Plus} onclick={() => ask('new')}>New</Button>
      <Button icon={Pencil} onclick={() => ask('rename')}>Rename</Button>
      <Button icon={Copy} onclick={() => run(() => projects.duplicate())}>Duplicate</Button>
      <FileButton accept=".json,application/json" onfile={importFile}>Import</FileButton>
    </div>
    <p role="status" class="wrap-anywhere empty:hidden">{outcome}</p>
  {/if}
  <ErrorNotice error={action.error} />
  {#if !asking}
    <p class="text-xs text-muted">
      Projects are saved in this browser as you work.
      {projects.persistent
        ? 'It will keep them until you clear the site’s data.'
        : 'It may clear them if the disk runs short, so export those that matter.'}
    </p>
  {/if}
</div>
