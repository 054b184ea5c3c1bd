<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import { loadPreset, PRESETS } from '$lib/board/presets.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import { availableApis } from './ports.ts';
  import ShapeFields from './ShapeFields.svelte';
  import { startVirtual, suggestedBoard } from './virtual-port.ts';

  const starting = new Action();
  const base = $derived(suggestedBoard());
  let board = $derived(base);
</script>

<Card title="No hardware" description="The same firmware, on an emulated Pico and board.">
  <div role="group" aria-label="Presets" class="grid grid-cols-2 gap-1.5">
    {#each PRESETS as { id, name, summary } (id)}
      <button
        title={summary}
        type="button"
        class="min-h-9 rounded-md bg-sunken px-3 py-1 text-left font-medium hover:bg-accent-soft hover:text-accent pointer-coarse:min-h-11"
        onclick={() => starting.run(async () => startVirtual(await loadPreset(id)))}
      >
        {name}
      </button>
    {/each}
  </div>
  <ShapeFields {board} {base} onchange={(next) => (board = next)} />
  <ErrorNotice error={starting.error} />
  <Button
    variant={availableApis().length > 0 ? 'secondary' : 'primary'}
    size="lg"
    icon={Cpu}
    class="mt-auto"
    busy={starting.busy}
    onclick={() => starting.run(() => startVirtual(board))}
  >
    Start the virtual bench
  </Button>
</Card>
