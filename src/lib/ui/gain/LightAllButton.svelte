<!--
  @component
  A change of current shows only on lit LEDs.
-->
<script lang="ts">
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import { PATTERNS } from '$lib/studio/patterns.ts';
  import Button from '../kit/Button.svelte';
  import { output } from '../paint/output.svelte.ts';

  const pattern = 'all-on';
  const content = $derived(output.playing?.content);
  const pressed = $derived(content?.kind === 'pattern' && content.pattern === pattern);

  function toggle(): void {
    if (pressed) output.stop();
    else output.play({ name: PATTERNS[pattern].label, content: { kind: 'pattern', pattern } });
  }
</script>

<Button size="sm" icon={Lightbulb} {pressed} onclick={toggle}>Light all LEDs</Button>
