<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import { availableApis } from './ports.ts';
  import ShapeFields from './ShapeFields.svelte';
  import { startVirtual, suggestedShape } from './virtual-port.ts';

  let shape = $derived(suggestedShape());
</script>

<Card
  title="No hardware"
  description="The same firmware on an emulated Pico, wired to models of the chips. Paint them, break an LED, and find it."
>
  <ShapeFields {shape} onchange={(next) => (shape = next)} />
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
