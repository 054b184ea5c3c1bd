<script lang="ts">
  import '../app.css';
  import type { Snippet } from 'svelte';
  import { projects } from '$lib/ui/projects/projects.svelte.ts';
  import Shell from '$lib/ui/shell/Shell.svelte';

  const { children }: { children: Snippet } = $props();
</script>

{#await projects.load() then}
  <Shell {children} />
{/await}
