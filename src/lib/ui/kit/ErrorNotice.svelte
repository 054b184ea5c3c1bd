<!--
  @component
  `<ErrorNotice error={action.error} />`: what happened and what to try. Nothing while it is null.
-->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { messageOf, SinkbenchError } from '$lib/errors.ts';
  import Notice from './Notice.svelte';

  interface Props {
    error: unknown;
    ondismiss?: () => void;
    actions?: Snippet;
  }

  const { error, ...rest }: Props = $props();
</script>

{#if error}
  <Notice
    tone="danger"
    title={messageOf(error)}
    steps={error instanceof SinkbenchError ? error.hints : []}
    {...rest}
  />
{/if}
