<!--
  @component
  Lights every LED. A real supply of unknown strength gets them one at a time, unless `atOnce`.
-->
<script lang="ts">
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import Square from '@lucide/svelte/icons/square';
  import Button from '../kit/Button.svelte';
  import { output } from '../paint/output.svelte.ts';
  import { session } from '../shell/session.svelte.ts';
  import { lightEveryLed, lightsInTurn } from './light-every-led.ts';

  const { atOnce = false }: { atOnce?: boolean } = $props();
  const content = $derived(output.playing?.content);
  const inTurn = $derived(!atOnce && lightsInTurn());
  const isOurs = $derived(
    content?.kind === 'pattern' && content.pattern === (inTurn ? 'walking-channel' : 'all-on'),
  );
</script>

{#if isOurs && inTurn}
  <span class="text-xs text-muted">One at a time, until you give a supply limit</span>
{/if}
<Button
  variant={isOurs || atOnce ? 'secondary' : 'primary'}
  icon={isOurs ? Square : Lightbulb}
  disabled={!isOurs && session.blocked !== null}
  onclick={() => (isOurs ? output.stop() : lightEveryLed(inTurn))}
>
  {isOurs ? 'Stop the pattern' : atOnce ? 'Light all LEDs' : 'Light the LEDs'}
</Button>
