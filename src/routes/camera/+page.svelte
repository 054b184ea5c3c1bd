<script lang="ts">
  import CameraDesk from '$lib/ui/camera/CameraDesk.svelte';
  import { keepsFocus } from '$lib/ui/kit/keeps-focus.ts';
  import Page from '$lib/ui/kit/Page.svelte';
</script>

<Page title="Camera" lead="Find where each LED sits, and the faults that no chip can report.">
  <div class="flex flex-col gap-3 outline-none" {@attach keepsFocus}><CameraDesk /></div>
</Page>
