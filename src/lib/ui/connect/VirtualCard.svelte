<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import { familyOf } from '$lib/chips/parts.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { availableApis } from './ports.ts';
  import ShapeFields from './ShapeFields.svelte';
  import { startVirtual, suggestedShape } from './virtual-port.ts';

  let shape = $derived(suggestedShape());
  const forgetsRext = $derived(
    session.settings.rextOhms !== null && familyOf(shape.part) !== familyOf(session.settings.part),
  );
</script>

<Card
  title="No hardware"
  description="The same firmware on an emulated Pico, wired to models of the chips. Paint them, break an LED, and find it."
>
  <ShapeFields {shape} onchange={(next) => (shape = next)} />
  {#if forgetsRext}
    <p class="text-xs text-warn">
      This clears the project's R-EXT, gain and supply limit, which are for the other family.
    </p>
  {/if}
  <Button
    variant={availableApis().length > 0 ? 'secondary' : 'primary'}
    size="lg"
    icon={Cpu}
    class="mt-auto"
    onclick={() => startVirtual(shape)}
  >
    Start the virtual bench
  </Button>
</Card>
