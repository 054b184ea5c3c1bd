<script lang="ts">
  import { resolve } from '$app/paths';
  import { describeChain } from '$lib/board/board.ts';
  import { check } from '$lib/ui/bring-up/check.svelte.ts';
  import ReportCard from '$lib/ui/bring-up/ReportCard.svelte';
  import StepCard from '$lib/ui/bring-up/StepCard.svelte';
  import StepList from '$lib/ui/bring-up/StepList.svelte';
  import Button from '$lib/ui/kit/Button.svelte';
  import Card from '$lib/ui/kit/Card.svelte';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import Page from '$lib/ui/kit/Page.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';

  const { run, state: at } = $derived(check);
  check.follow();
</script>

<Page
  title="Bring-up"
  lead="Check a new bridge and board step by step, and get a report for a bug."
>
  {#if session.virtual}
    <Notice>This is a rehearsal on the virtual bench. It proves nothing about hardware.</Notice>
  {/if}
  <div class="grid items-start gap-3 lg:grid-cols-[minmax(0,1fr)_24rem]">
    <div class="flex min-w-0 flex-col gap-3">
      {#if run && at}
        {#if at.phase !== 'ended'}<StepCard {run} {at} />{/if}
        <ReportCard {at} />
      {:else}
        <Card title="Before you begin">
          <p>
            The check takes about ten minutes. The app runs what it can, and asks you for what needs
            eyes or hands. It lights only a few LEDs, apart from the flash of a scan, and Blackout
            stops it at any time.
          </p>
          <p class="wrap-anywhere">
            The steps are for this project’s board:
            <b class="font-semibold">{session.board.name || describeChain(session.board)}</b>. If
            yours differs, first
            <a href={resolve('/board/' as '/')}>describe it and see its wiring</a>.
          </p>
          <Button variant="primary" size="lg" class="self-start" onclick={() => check.begin()}>
            Begin the check
          </Button>
        </Card>
      {/if}
    </div>
    <StepList />
  </div>
</Page>
