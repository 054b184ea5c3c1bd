<!--
  @component
  The bar that is always in view: what is connected, what it draws, what is wrong, and Blackout.
-->
<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { resolve } from '$app/paths';
  import { settingsWarnings } from '$lib/chain/settings.ts';
  import { messageOf } from '$lib/errors.ts';
  import { formatQuantity, plural } from '$lib/units.ts';
  import { connection } from '../connect/connection.svelte.ts';
  import Badge from '../kit/Badge.svelte';
  import Button from '../kit/Button.svelte';
  import Notice from '../kit/Notice.svelte';
  import BlackoutButton from './BlackoutButton.svelte';
  import { session } from './session.svelte.ts';

  const { settings, state: chain } = $derived(session);
  const look = $derived(
    {
      idle: { words: 'Not connected', dot: 'border-line-strong' },
      connecting: { words: 'Connecting…', dot: 'animate-pulse border-accent' },
      asking: { words: 'Confirm the chain', dot: 'border-warn' },
      lost: { words: 'Bridge lost', dot: 'rounded-none border-danger bg-danger' },
      connected: session.virtual
        ? { words: 'Virtual', dot: 'border-accent bg-accent' }
        : { words: 'Real bridge', dot: 'border-ok bg-ok' },
    }[connection.status],
  );
  const warnings = $derived([
    ...(session.error ? [`The LEDs may not show the picture. ${messageOf(session.error)}`] : []),
    ...(chain?.problem ? [chain.problem.message] : []),
    ...(chain?.warnings ?? settingsWarnings(settings)),
  ]);
  let expanded = $state(false);

  function onkeydown(event: KeyboardEvent): void {
    const chord = event.altKey && !event.ctrlKey && !event.metaKey && event.code === 'KeyB';
    if (chord) event.preventDefault();
    if (chord || event.key === 'Escape') void session.blackout();
  }
</script>

<!-- In the capture phase, so that no control or dialog can keep the key for itself. -->
<svelte:window onkeydowncapture={onkeydown} />

<section
  aria-label="Status"
  data-status={connection.status}
  class="sticky top-0 z-30 border-b bg-surface text-[0.8125rem] print:hidden"
>
  <div class="frame flex min-h-10 items-center gap-3 py-0.5">
    <div class="flex min-w-0 grow flex-wrap items-center gap-x-3 sm:gap-x-5">
      <span role="status">
        <a href={resolve('/')} class="flex items-center gap-2 rounded font-semibold">
          <span class={['size-2.5 rounded-full border-2', look.dot]}></span>{look.words}
        </a>
      </span>
      <span class={[!chain && 'text-muted']}>{settings.chips} × {settings.part}</span>
      {#if chain?.currentMa === null}
        <a
          href={resolve('/gain/' as '/')}
          class="border-b border-dotted border-current text-muted"
          title="Give R-EXT on the Gain page"
        >
          Current unknown
        </a>
      {:else if chain}
        <span title="Estimated average LED current">
          ≈ {formatQuantity(chain.currentMa / 1000, 'A')}
          {#if settings.supplyLimitMa !== null}
            <span class="text-muted">of {formatQuantity(settings.supplyLimitMa / 1000, 'A')}</span>
          {/if}
        </span>
      {/if}
      {#if chain && chain.limitScale < 1}
        <Badge tone="warn">
          Supply limit: dimmed to {Math.floor(chain.limitScale * 100) || '<1'}%
        </Badge>
      {/if}
      <span role="status" class="empty:absolute">
        {#if chain && session.blackedOut}<Badge tone="warn">Blacked out</Badge>{/if}
      </span>
      {#if warnings.length > 0}
        <button
          type="button"
          aria-expanded={expanded}
          class="rounded-full py-0.5"
          onclick={() => (expanded = !expanded)}
        >
          <Badge tone="warn" icon={TriangleAlert}>{plural(warnings.length, 'warning')}</Badge>
        </button>
      {/if}
    </div>
    <BlackoutButton />
  </div>
  {#if expanded && warnings.length > 0}
    <div class="frame pb-3">
      <Notice tone="warn" steps={warnings} ondismiss={() => (expanded = false)} />
    </div>
  {/if}
  {#if connection.status === 'lost'}
    <div class="frame pb-3">
      <Notice tone="danger" title={messageOf(connection.error)}>
        Plug it in again: its settings and picture come back by themselves.
        {#snippet actions()}
          <Button size="sm" onclick={() => connection.disconnect()}>Stop waiting</Button>
        {/snippet}
      </Notice>
    </div>
  {/if}
</section>
