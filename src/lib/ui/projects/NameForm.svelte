<!--
  @component
  Asks for a project's name, in place of the list. What `onsubmit` throws shows under the field.
-->
<script lang="ts">
  import { messageOf } from '$lib/errors.ts';
  import { MAX_NAME_LENGTH } from '$lib/project/project.ts';
  import { Action } from '$lib/ui/kit/action.svelte.ts';
  import Button from '$lib/ui/kit/Button.svelte';
  import Field from '$lib/ui/kit/Field.svelte';

  interface Props {
    name: string;
    verb: string;
    onsubmit: (name: string) => Promise<void>;
    onclose: () => void;
  }

  let { name, verb, onsubmit, onclose }: Props = $props();
  const action = new Action();

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!action.busy && (await action.run(() => onsubmit(name)))) onclose();
  }

  function selectAll(input: HTMLInputElement): void {
    input.focus();
    queueMicrotask(() => input.select());
  }
</script>

<form class="flex flex-col gap-4" onsubmit={submit}>
  <Field label="Project name" error={action.error ? messageOf(action.error) : null}>
    <input bind:value={name} maxlength={MAX_NAME_LENGTH} autocomplete="off" {@attach selectAll} />
  </Field>
  <div class="flex justify-end gap-2">
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" busy={action.busy}>{verb}</Button>
  </div>
</form>
