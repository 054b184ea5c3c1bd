<!--
  @component
  What the user should hear on any page: an update, older firmware, a connection that needs them.
-->
<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { connection } from '../connect/connection.svelte.ts';
  import { firmware } from '../connect/firmware.svelte.ts';
  import Button from '../kit/Button.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Notice from '../kit/Notice.svelte';
  import ArtworkNotice from '../paint/ArtworkNotice.svelte';
  import UpdateNotice from '../pwa/UpdateNotice.svelte';

  let dismissedFirmware: string | null = $state(null);
</script>

{#snippet actions()}
  <Button size="sm" href={resolve('/')}>Go to Connect</Button>
{/snippet}

<div class="flex flex-col gap-3 has-[*]:mb-3 print:hidden">
  <UpdateNotice />
  <ArtworkNotice />
  {#if firmware.outdated && firmware.outdated !== dismissedFirmware}
    <Notice
      title="The bridge has older firmware"
      ondismiss={() => (dismissedFirmware = firmware.outdated)}
    >
      It runs {firmware.outdated}, and this app carries {firmware.version}.
      {#snippet actions()}
        <Button size="sm" onclick={() => (firmware.guiding = true)}>Update the firmware</Button>
      {/snippet}
    </Notice>
  {/if}
  {#if page.route.id !== '/'}
    {#if connection.status === 'asking'}
      <Notice tone="warn" title="The connection is waiting for your answer" {actions} />
    {:else if connection.status === 'idle'}
      <ErrorNotice error={connection.error} {actions} />
    {/if}
  {/if}
</div>
