<!--
  @component
  The bar that is always in view: what is connected, what it draws, what is wrong, and Blackout.
-->
<script lang="ts">
  import OctagonAlert from '@lucide/svelte/icons/octagon-alert';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { resolve } from '$app/paths';
  import { describeChain } from '$lib/board/board.ts';
  import { abilitiesOf } from '$lib/chain/abilities.ts';
  import { driveWarnings } from '$lib/chain/safety.ts';
  import { messageOf } from '$lib/errors.ts';
  import { formatQuantity, plural } from '$lib/units.ts';
  import { connection } from '../connect/connection.svelte.ts';
  import Badge from '../kit/Badge.svelte';
  import Button from '../kit/Button.svelte';
  import Notice from '../kit/Notice.svelte';
  import BlackoutButton from './BlackoutButton.svelte';
  import BlockedNotice from './BlockedNotice.svelte';
  import { session } from './session.svelte.ts';

  const { board, drive, blocked, state: chain } = $derived(session);
  const look = $derived(
    {
      idle: { words: 'Not connected', dot: 'border-line-strong' },
      connecting: { words: 'Connecting…', dot: 'animate-pulse border-accent' },
      asking: { words: 'Confirm the board', dot: 'border-warn' },
      lost: { words: 'Bridge lost', dot: 'rounded-none border-danger bg-danger' },
      connected: session.virtual
        ? { words: 'Virtual', dot: 'border-accent bg-accent' }
        : { words: 'Real bridge', dot: 'border-ok bg-ok' },
    }[connection.status],
  );
  const warnings = $derived([
    ...(session.error ? [`The LEDs may not show the picture. ${messageOf(session.error)}`] : []),
    ...(chain?.problem ? [chain.problem.message] : []),
    ...(chain?.warnings ?? driveWarnings(board, drive)),
  ]);
  const grayscale = $derived.by(() => {
    if (chain?.planes || !chain || !abilitiesOf(board).can.pwm) return chain?.planes;
    return { bits: chain.drive.depth, refreshHz: chain.pwclkHz / 2 ** chain.drive.depth };
  });
  const amps = (mA: number): string => formatQuantity(mA / 1000, 'A');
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
  <div class="frame flex min-h-10 items-center gap-2 py-0.5 sm:gap-3">
    <div class="flex min-w-0 grow gap-x-5 whitespace-nowrap max-md:flex-col md:items-center">
      <div class="flex min-w-0 items-center gap-x-3 md:max-w-1/2 md:shrink-0 md:gap-x-5">
        <span role="status">
          <a href={resolve('/')} class="flex items-center gap-2 rounded font-semibold">
            <span class={['size-2.5 rounded-full border-2', look.dot]}></span>{look.words}
          </a>
        </span>
        <a
          href={resolve('/board/' as '/')}
          title={describeChain(board)}
          class={['truncate rounded hover:underline', !chain && 'text-muted']}
        >
          {board.name || describeChain(board)}
        </a>
      </div>
      <div class="flex min-w-0 items-center gap-x-2 md:gap-x-4">
        {#if chain && !blocked}
          <span class="truncate">
            {#if chain.currentMa === null}
              <a href={resolve('/gain/' as '/')} class="text-muted underline decoration-dotted">
                Current unknown
              </a>
            {:else}
              <span title="Estimated average LED current">≈ {amps(chain.currentMa)}</span>
              {#if board.rows && chain.rowPeakMa}
                <span class="text-muted max-lg:hidden">
                  (brightest row {amps(chain.rowPeakMa)})
                </span>
              {/if}
              {#if board.supplyLimitMa !== null}
                <span class="text-muted">of {amps(board.supplyLimitMa)}</span>
              {/if}
            {/if}
            {#if grayscale?.refreshHz}
              <span class="ml-2 text-muted md:ml-4" title="Depth and refresh rate">
                {grayscale.bits}-bit{#if grayscale.bits > 1 || board.rows}, {formatQuantity(
                    grayscale.refreshHz,
                    'Hz',
                  )}{/if}
              </span>
            {/if}
          </span>
        {/if}
        {#if chain && chain.limitScale < 1}
          <Badge tone="warn">
            <span class="max-lg:sr-only">Supply limit: dimmed to</span>
            {Math.floor(chain.limitScale * 100) || '<1'}%
          </Badge>
        {/if}
        <span role="status" class="empty:absolute max-sm:sr-only">
          {#if chain && session.blackedOut}<Badge tone="warn">Blacked out</Badge>{/if}
        </span>
        {#if blocked || warnings.length > 0}
          <button
            type="button"
            aria-expanded={expanded}
            class="flex min-w-min items-center gap-2 rounded-full py-0.5 md:min-w-28"
            onclick={() => (expanded = !expanded)}
          >
            {#if blocked}
              <Badge tone="danger" icon={OctagonAlert}>Held dark</Badge>
            {:else}
              <Badge tone="warn" icon={TriangleAlert}>{plural(warnings.length, 'warning')}</Badge>
            {/if}
            <span class="truncate max-md:hidden">{blocked ? messageOf(blocked) : warnings[0]}</span>
          </button>
        {/if}
      </div>
    </div>
    <BlackoutButton />
  </div>
  {#if expanded && (blocked || warnings.length > 0)}
    <div class="absolute inset-x-0 border-y bg-surface shadow-lg">
      <div class="frame flex flex-col gap-2 py-3">
        <BlockedNotice />
        {#if warnings.length > 0}
          <Notice tone="warn" steps={warnings} ondismiss={() => (expanded = false)} />
        {/if}
      </div>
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
