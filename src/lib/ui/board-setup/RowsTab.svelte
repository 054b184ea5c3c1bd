<!--
  @component
  How rows are selected: one of the usual schemes, or a table typed by hand.
-->
<script lang="ts">
  import QuantityField from '../kit/QuantityField.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import Select from '../kit/Select.svelte';
  import Switch from '../kit/Switch.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { editor } from './board-editor.svelte.ts';
  import { ROW_SCHEMES, rowSchemeOf, rowTableOf, type RowScheme } from './row-schemes.ts';
  import RowTable from './RowTable.svelte';

  type Kind = RowScheme['kind'] | 'none' | 'table';

  const USUAL_ROWS = 8;
  const KINDS = [
    { value: 'none', label: 'No rows: one LED to an output' },
    ...Object.entries(ROW_SCHEMES).map(([value, { label }]) => ({ value, label })),
    { value: 'table', label: 'A table of my own' },
  ] as { value: Kind; label: string }[];

  const { board, geometry } = $derived(session);
  const { rows } = $derived(board);
  /** Two schemes can give one table, and the user's choice between them should stand. */
  let chosen: Kind | undefined = $state();
  const scheme = $derived(chosen === 'table' ? null : rowSchemeOf(board, chosen));
  const kind: Kind = $derived(rows ? (scheme?.kind ?? 'table') : 'none');

  function apply(changes: Partial<RowScheme>): Promise<void> {
    const usual = {
      kind: 'direct',
      onLevel: 0,
      enable: true,
      chip: geometry.chips.length,
    } as const;
    const next = { ...usual, count: rows?.select.length ?? USUAL_ROWS, ...scheme, ...changes };
    if (changes.kind) next.count = Math.min(next.count, ROW_SCHEMES[next.kind].maxRows);
    if (changes.kind === 'register') Object.assign(next, { onLevel: 1, chip: usual.chip });
    const table = rowTableOf(board, next);
    return editor.change({ rows: { ...table, deadTimeUs: rows?.deadTimeUs } });
  }

  async function choose(next: Kind): Promise<void> {
    if (next === 'none') await editor.change({ rows: null });
    else if (next !== 'table') await apply({ kind: next });
    else if (!rows) await apply({ count: 2 });
    chosen = next;
  }
</script>

<div class="grid grid-cols-2 gap-3 sm:grid-cols-4">
  <Select
    label="Rows are selected by"
    class="col-span-2"
    options={KINDS}
    value={kind}
    onchange={choose}
  />
  {#if scheme}
    <QuantityField
      label="Rows"
      integer
      min={2}
      max={ROW_SCHEMES[scheme.kind].maxRows}
      value={scheme.count}
      onchange={(count) => apply({ count })}
    />
  {/if}
  {#if rows}
    <QuantityField
      label="Dead time"
      unit="s"
      scale={1e-6}
      min={0}
      max={1000}
      hint="Raise it if rows ghost."
      value={rows.deadTimeUs}
      onchange={(deadTimeUs) => editor.change({ rows: { ...rows, deadTimeUs } })}
    />
  {/if}
</div>
{#if !rows}
  <p class="text-xs text-muted">
    A matrix, a cube or a multiplexed display has rows, which are lit in turn.
  </p>
{:else if !scheme}
  <RowTable {rows} />
{:else}
  <div class="flex flex-wrap items-start gap-x-6 gap-y-3">
    {#if scheme.kind === 'direct' || scheme.kind === 'register'}
      <Segmented
        label="A row is on when its line is"
        options={[
          { value: 0, label: 'Low' },
          { value: 1, label: 'High' },
        ] as const}
        value={scheme.onLevel}
        onchange={(onLevel) => apply({ onLevel })}
      />
    {:else}
      <Switch
        label="The last line goes to its active-low enable"
        hint="The others are its address, lowest bit first. Tie spare address inputs low."
        checked={scheme.enable}
        onchange={(enable) => apply({ enable })}
      />
    {/if}
    {#if scheme.kind === 'register'}
      <QuantityField
        label="Row 1 is output 0 of chip"
        class="w-48"
        integer
        min={1}
        max={geometry.chips.length}
        value={scheme.chip}
        onchange={(chip) => apply({ chip })}
      />
    {/if}
  </div>
  <p class="text-xs text-muted">Lines: {rows.lines.join(', ')}.</p>
{/if}
