<!--
  @component
  What the user must know about saving: a failure, another tab, or a project that would not open.
  When `floating` over a page, a failure can be put aside: the header still says "Not saved".
-->
<script lang="ts">
  import { afterNavigate } from '$app/navigation';
  import { messageOf, SinkbenchError } from '$lib/errors.ts';
  import { Action } from '$lib/ui/kit/action.svelte.ts';
  import Button from '$lib/ui/kit/Button.svelte';
  import ErrorNotice from '$lib/ui/kit/ErrorNotice.svelte';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import { exportProject } from './export-project.ts';
  import { projects } from './projects.svelte.ts';

  const { floating = false }: { floating?: boolean } = $props();
  const action = new Action();
  const { notice, current } = $derived(projects);
  const { error } = $derived(projects.autosave);
  const failing = $derived(error !== null);
  // Each new spell of failure starts in view.
  let putAside = $derived(!failing);

  // It would cover the corner of every page that follows.
  afterNavigate(({ type }) => type !== 'enter' && notice?.kind === 'left' && ondismiss());

  function ondismiss(): void {
    projects.notice = null;
  }
</script>

{#if action.error}
  <ErrorNotice error={action.error} ondismiss={() => (action.error = null)} />
{:else if failing && !putAside}
  <Notice
    tone="danger"
    title="Not saved. {messageOf(error)}"
    steps={error instanceof SinkbenchError ? error.hints : []}
    ondismiss={floating ? () => (putAside = true) : undefined}
  >
    {#snippet actions()}
      <Button size="sm" onclick={() => action.run(() => exportProject(current))}>Export now</Button>
      <Button size="sm" onclick={() => projects.autosave.flush().then(() => projects.refresh())}>
        Try again
      </Button>
    {/snippet}
  </Notice>
{:else if notice?.kind === 'changed'}
  <Notice tone="warn" title="“{current.name}” was changed in another tab." {ondismiss}>
    If you go on here, your work is saved as a copy.
    {#snippet actions()}
      <Button size="sm" onclick={() => action.run(() => projects.open(current.id))}>
        Load the changes
      </Button>
    {/snippet}
  </Notice>
{:else if notice?.kind === 'deleted'}
  <Notice tone="warn" title="“{current.name}” was deleted in another tab." {ondismiss}>
    It is still open here, and is saved again if you change it.
  </Notice>
{:else if notice?.kind === 'forked'}
  <Notice tone="warn" title="Your changes are saved as “{notice.copyName}”." {ondismiss}>
    Another tab had changed “{notice.name}”, so both versions are kept.
  </Notice>
{:else if notice?.kind === 'left'}
  {@const { id, name } = notice}
  <Notice title="This board has a project of its own." {ondismiss}>
    “{name}” is as you left it.
    {#snippet actions()}
      <Button size="sm" onclick={() => action.run(() => projects.open(id))}>Go back</Button>
    {/snippet}
  </Notice>
{:else if notice?.kind === 'late'}
  <Notice title="The browser’s storage was slow to open, so this is a new project." {ondismiss}>
    Your earlier ones are in the list of projects.
  </Notice>
{:else if notice?.kind === 'unreadable'}
  <ErrorNotice error={notice.error} {ondismiss} />
{/if}
