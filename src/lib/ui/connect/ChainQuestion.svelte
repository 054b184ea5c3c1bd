<!--
  @component
  What the probe left for the user to say. The chain is not configured until it is answered.
-->
<script lang="ts">
  import { resolve } from '$app/paths';
  import { changeBoard, describeChain } from '$lib/board/board.ts';
  import { geometryOf } from '$lib/board/geometry.ts';
  import type { Board } from '$lib/board/types.ts';
  import { plural } from '$lib/units.ts';
  import WiredFields from '../board-setup/WiredFields.svelte';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Notice from '../kit/Notice.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { connection } from './connection.svelte.ts';
  import { firmware } from './firmware.svelte.ts';
  import { mayReplace, partsThatFit, type Question } from './question.ts';
  import ShapeFields from './ShapeFields.svelte';

  const TITLES = {
    firmware: 'This board needs newer firmware',
    confirm: 'Is this the board on the wires?',
    unknown: 'Which board is this?',
    'which-part': 'Which part is it?',
    differs: 'This chain differs from the project’s',
  };
  const answering = new Action();
  const { kind, suggested } = $derived<Question>(
    connection.question ?? { kind: 'unknown', suggested: session.board },
  );
  const found = $derived(kind === 'firmware' || kind === 'confirm' ? null : connection.found);
  const parts = $derived(found && kind !== 'unknown' ? partsThatFit(found) : undefined);
  const own = $derived(session.board);
  const ownName = $derived(own.name || describeChain(own));
  let board = $derived(suggested);

  function answer(chosen: Board): void {
    void answering.run(() => connection.answer(chosen));
  }
</script>

<Card title={TITLES[kind]} class="border-accent">
  <p class="max-w-3xl">
    {#if found?.bits}The probe measured {plural(found.bits, 'bit')}.{/if}
    {#if kind === 'firmware'}
      <b>{ownName}</b> has row lines or inverted signals, which firmware
      {connection.info?.firmwareVersion} cannot drive.
    {:else if kind === 'confirm'}
      The project has <b>{ownName}</b>. Its signals could light a different board, so check before
      anything is sent.
    {:else if kind === 'differs'}
      The project has {ownName}, with {plural(geometryOf(own).bits, 'bit')}.
    {:else}
      Read the part off a chip: the wire cannot tell, and their ratings differ.
    {/if}
  </p>
  {#if found}
    {#if found.problem && kind !== 'differs'}
      <Notice tone="warn" title={found.problem.message} steps={found.problem.causes} />
    {/if}
    {#each found.warnings as warning (warning)}<Notice tone="warn">{warning}</Notice>{/each}
    <div class="flex flex-wrap items-start gap-x-6 gap-y-3">
      <div class="w-96 max-w-full">
        <ShapeFields
          {board}
          base={suggested}
          {parts}
          bits={parts && found.bits}
          onchange={(next) => (board = next)}
        />
      </div>
      <WiredFields {board} onchange={(changes) => (board = changeBoard(board, changes))} />
    </div>
    {#if !mayReplace(own, board)}
      <p class="text-muted">This board gets a new project, and the open one stays as it is.</p>
    {/if}
  {/if}
  <ErrorNotice error={answering.error} />
  <div class="flex flex-wrap gap-2">
    {#if kind === 'firmware'}
      <Button variant="primary" onclick={() => (firmware.guiding = true)}>
        Update the firmware
      </Button>
    {:else}
      <Button variant="primary" onclick={() => answer(board)}>Use this board</Button>
    {/if}
    <!-- One family's waveforms would light the other's LEDs, so only the length may be overruled. -->
    {#if kind === 'differs' && (found?.family ?? session.geometry.family) === session.geometry.family}
      <Button onclick={() => answer(own)}>Keep the project’s</Button>
    {/if}
    {#if found && own.sdo === 'wired'}<Button onclick={() => connection.probeAgain()}>
        Probe again
      </Button>{/if}
    <Button href={resolve('/board/' as '/')}>Describe it, or pick a preset</Button>
    <Button variant="ghost" onclick={() => connection.disconnect()}>Disconnect</Button>
  </div>
</Card>
