<script lang="ts">
  import { packagesOf } from '$lib/chips/design.ts';
  import Select from '../kit/Select.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { editor } from './board-editor.svelte.ts';

  const { chain, package: given } = $derived(session.board);
  const names = $derived([
    ...new Set([...chain.flatMap(({ part }) => packagesOf(part)), given ?? []].flat()),
  ]);
</script>

{#if names.length > 0}
  <Select
    label="Package"
    options={[
      { value: null, label: 'Not given' },
      ...names.map((value) => ({ value, label: value.replace('-EP', ', exposed pad') })),
    ]}
    value={given}
    onchange={(name) => editor.change({ package: name })}
  />
{/if}
