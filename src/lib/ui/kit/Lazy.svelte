<!--
  @component
  `<Lazy load={() => import('./Heavy.svelte')} props={{ target }} />`

  A component whose code is fetched when it is first shown, with a message if that fails.
-->
<script lang="ts" generics="Props extends Record<string, unknown>">
  import type { Component } from 'svelte';
  import Notice from './Notice.svelte';

  interface Own {
    load: () => Promise<{ default: Component<Props> }>;
    props?: NoInfer<Props>;
  }

  const { load, props: given }: Own = $props();
</script>

{#await load() then { default: Loaded }}
  <Loaded {...given as Props} />
{:catch}
  <Notice tone="danger" title="This part of the app did not load">
    Check the network and reload. The project is saved.
  </Notice>
{/await}
