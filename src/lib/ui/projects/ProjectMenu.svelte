<script lang="ts">
  import { projects } from './projects.svelte.ts';
</script>

<span class="truncate">{projects.current.name}</span>
