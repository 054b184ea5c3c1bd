<!--
  @component
  The row table as text, for wiring that no usual scheme gives.
-->
<script lang="ts">
  import type { Rows } from '$lib/board/types.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Field from '../kit/Field.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import { rowDriveOf } from '../wiring/levels.ts';
  import { session } from '../shell/session.svelte.ts';
  import { editor } from './board-editor.svelte.ts';

  const { rows }: { rows: Rows } = $props();

  const work = new Action();
  const saved = $derived(JSON.stringify([rows.lines, rows.select, rows.off]));
  // A change to another field makes a new board, and must not wipe what is being typed.
  const [savedLines, savedSelect, savedOff] = $derived<[string[], string[], string | null]>(
    JSON.parse(saved),
  );
  let lines = $derived(savedLines.join(' '));
  let select = $derived(savedSelect.join(' '));
  let off = $derived(savedOff ?? '');
  const words = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);
  const typed = $derived({ lines: words(lines), select: words(select), off: off.trim() || null });
  const isChanged = $derived(JSON.stringify(Object.values(typed)) !== saved);
</script>

<div class="grid gap-3 sm:grid-cols-[2fr_1fr]">
  <Field label="Lines" hint="GPIOs such as GP7, or outputs of the chain such as 3:0.">
    <input class="font-mono" spellcheck="false" bind:value={lines} />
  </Field>
  <Field label="No row" hint="Empty if every pattern selects one.">
    <input class="font-mono" spellcheck="false" bind:value={off} />
  </Field>
  <Field
    label="Row patterns"
    class="sm:col-span-2"
    hint="One for each row, row 1 first, with a 0 or a 1 for each line."
  >
    <textarea class="font-mono" rows="3" spellcheck="false" bind:value={select}></textarea>
  </Field>
</div>
<ErrorNotice error={work.error} />
<div class="flex flex-wrap items-end justify-between gap-3">
  <Button
    variant={isChanged ? 'primary' : 'secondary'}
    disabled={!isChanged}
    onclick={() => work.run(() => editor.change({ rows: { ...rows, ...typed } }))}
  >
    Use this table
  </Button>
  {#if rowDriveOf(session.board)}
    <Segmented
      label="The GPIOs drive"
      options={[
        { value: 'transistor', label: 'Transistors' },
        { value: 'logic', label: 'Logic inputs' },
      ] as const}
      value={rowDriveOf(session.board)?.transistors ? 'transistor' : 'logic'}
      onchange={(drives: Rows['drives']) => editor.change({ rows: { ...rows, drives } })}
    />
  {/if}
</div>
