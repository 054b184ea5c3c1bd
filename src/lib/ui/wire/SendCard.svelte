<script lang="ts">
  import Send from '@lucide/svelte/icons/send';
  import type { AnyChain } from '$lib/chain/chain.ts';
  import { configurationOf } from '$lib/chain/settings.ts';
  import { encodeConfigurationOf } from '$lib/chips/registers.ts';
  import { SinkbenchError } from '$lib/errors.ts';
  import { hexWord, parseWord } from '$lib/wire/words.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Field from '../kit/Field.svelte';
  import Select from '../kit/Select.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { MEANINGS } from './meanings.ts';
  import Reply from './Reply.svelte';
  import { resendPicture } from './resend.ts';
  import { sendableTo, type Sendable } from './sendable.ts';
  import type { LogView } from './view.svelte.ts';

  const { view }: { view: LogView } = $props();

  const sending = new Action();
  const options = $derived(sendableTo(session.board));
  const { facts } = $derived(session.geometry.chips[0]);
  let command = $derived(options[0]);
  let text = $derived(
    hexWord(
      command.value === 'write-configuration'
        ? encodeConfigurationOf(facts.configuration!, configurationOf(session.drive, 0))
        : 0,
    ),
  );
  let sent: { chain: AnyChain; command: Sendable; reply: number[] | null } | null =
    $state.raw(null);

  async function send(command: Sendable): Promise<void> {
    sent = null;
    const { chain } = session;
    if (!chain) return;
    if (command.canLight && session.blackedOut) {
      throw new SinkbenchError(
        'unsafe',
        'This command lights LEDs, and the chain is blacked out.',
        ['Press Resume first.'],
      );
    }
    const word = command.takesWord ? parseWord(text) : 0;
    sent = { chain, command, reply: await chain.send({ name: command.value, word }) };
    view.selectNewest('Single command');
  }

  function restore(): Promise<void> {
    sent = null;
    return resendPicture();
  }
</script>

<Card
  title="Send a command"
  description="It goes to every chip, and holds until the next picture."
  foldsOnPhone
>
  <form
    class="flex flex-wrap items-end gap-3"
    onsubmit={(event) => {
      event.preventDefault();
      void sending.run(() => send(command));
    }}
  >
    <Select
      label="Command"
      class="grow basis-48"
      {options}
      value={command.value}
      onchange={(name) => (command = options.find(({ value }) => value === name)!)}
    />
    {#if command.takesWord}
      <Field label="Word, in hex" class="w-28">
        <input class="font-mono" autocomplete="off" spellcheck="false" bind:value={text} />
      </Field>
    {/if}
    <Button
      type="submit"
      variant="primary"
      icon={Send}
      busy={sending.busy}
      disabled={!session.chain}
    >
      Send
    </Button>
    <p class="basis-full text-xs text-muted">
      {MEANINGS[command.label]}
      {#if command.value.startsWith('read-')}
        It is sent twice after a reset to the 16-bit register, so that the read proves itself.
      {/if}
    </p>
  </form>
  <ErrorNotice error={sending.error} />
  {#if sent && sent.chain === session.chain}
    {#if sent.reply}<Reply {facts} name={sent.command.value} words={sent.reply} />{/if}
    <div class="flex flex-wrap items-center justify-between gap-2">
      <p role="status" class="text-muted">Sent: {sent.command.label}.</p>
      {#if !session.blackedOut}
        <Button size="sm" onclick={restore}>Restore picture and settings</Button>
      {/if}
    </div>
  {/if}
</Card>
