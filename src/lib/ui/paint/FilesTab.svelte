<!--
  @component
  Images, animations and level files.
-->
<script lang="ts">
  import ImageImport from './ImageImport.svelte';
  import LevelFiles from './LevelFiles.svelte';
</script>

<h2 class="eyebrow">Image or GIF</h2>
<ImageImport />
<h2 class="eyebrow border-t pt-3">Level file</h2>
<LevelFiles />
