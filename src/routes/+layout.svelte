<script lang="ts">
  import '../app.css';
  import type { Snippet } from 'svelte';
  import { projects } from '$lib/ui/projects/projects.svelte.ts';
  import Header from '$lib/ui/shell/Header.svelte';

  const { children }: { children: Snippet } = $props();
</script>

{#await projects.load() then}
  <Header />
  <main class="frame py-6">{@render children()}</main>
{/await}
