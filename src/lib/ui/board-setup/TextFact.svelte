<!--
  @component
  One of the board's texts. It commits on Enter or on leaving.
-->
<script lang="ts">
  import { messageOf } from '$lib/errors.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Field from '../kit/Field.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { editor } from './board-editor.svelte.ts';

  interface Props {
    fact: 'name' | 'source' | 'notes' | 'notFitted';
    label: string;
    hint?: string;
    lines?: number;
  }

  const { fact, lines, ...field }: Props = $props();
  const work = new Action();
  const value = $derived(session.board[fact]);

  function onchange({ currentTarget }: { currentTarget: { value: string } }): void {
    void work.run(() => editor.change({ [fact]: currentTarget.value.trim() }));
  }
</script>

<Field {...field} error={work.error ? messageOf(work.error) : null}>
  {#if lines}
    <textarea rows={lines} {value} {onchange}></textarea>
  {:else}
    <input type="text" autocomplete="off" {value} {onchange} />
  {/if}
</Field>
