<script lang="ts">
  import Send from '@lucide/svelte/icons/send';
  import type { WireCommand } from '$lib/chain/types.ts';
  import type { Family } from '$lib/chips/parts.ts';
  import { PWM_COMMANDS } from '$lib/project/wire/decode.ts';
  import { hexWord, parseWord } from '$lib/project/wire/words.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Field from '../kit/Field.svelte';
  import type { Option } from '../kit/options.ts';
  import Select from '../kit/Select.svelte';
  import { session } from '../shell/session.svelte.ts';
  import type { LogView } from './view.svelte.ts';

  type Name = WireCommand['name'];

  const { view }: { view: LogView } = $props();

  const PWM_NAMES: Name[] = [
    'data-latch',
    'global-latch',
    'read-configuration',
    'detect',
    'read-status',
    'write-configuration',
    'reset-register',
  ];
  const OPTIONS: Record<Family, Option<Name>[]> = {
    pwm: PWM_NAMES.map((value, index) => ({ value, label: PWM_COMMANDS[index] })),
    'on-off': [
      { value: 'shift', label: 'Shift in' },
      { value: 'shift-and-latch', label: 'Shift in and latch' },
      { value: 'enter-detection', label: 'Enter detection mode' },
      { value: 'exit-detection', label: 'Resume normal mode' },
    ],
  };

  const sending = new Action();
  let name: Name = $derived(view.family === 'pwm' ? 'read-configuration' : 'shift-and-latch');
  let text = $state('0x0000');
  /** Undefined until a command has been sent, and null if it reads nothing. */
  let reply: number[] | null | undefined = $state.raw();

  async function send(): Promise<void> {
    reply = undefined;
    reply = await session.chain?.send({ name, word: parseWord(text) });
    view.selectNewest(({ label }) => label === 'Command');
  }
</script>

<Card
  title="Send a command"
  description="The word goes to every chip. The safety rules still hold."
>
  <form
    class="flex flex-wrap items-end gap-3"
    onsubmit={(event) => {
      event.preventDefault();
      void sending.run(send);
    }}
  >
    <Select
      label="Command"
      class="grow basis-48"
      options={OPTIONS[view.family]}
      value={name}
      onchange={(value) => (name = value)}
    />
    <Field label="Word, in hex" class="w-28">
      <input class="font-mono" autocomplete="off" spellcheck="false" bind:value={text} />
    </Field>
    <Button
      type="submit"
      variant="primary"
      icon={Send}
      busy={sending.busy}
      disabled={!session.chain}
    >
      Send
    </Button>
  </form>
  <ErrorNotice error={sending.error} />
  {#if reply}
    <label class="text-[0.8125rem] font-medium">
      Read back, chip 1 first
      <textarea readonly rows="2" class="mt-1.5 font-mono" value={reply.map(hexWord).join(' ')}
      ></textarea>
    </label>
  {:else if reply === null}
    <p role="status" class="text-muted">Sent.</p>
  {/if}
</Card>
