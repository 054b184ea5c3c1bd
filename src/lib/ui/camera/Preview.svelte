<!--
  @component
  The live picture with advice on aim and focus, or the button that turns the camera on.
-->
<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera';
  import type { Aim } from '$lib/camera/advice.ts';
  import Button from '../kit/Button.svelte';
  import type { Viewfinder } from './viewfinder.svelte.ts';

  const ADVICE: Record<Aim, string> = {
    black: 'The picture is black. Open the camera’s shutter, and point it at the board.',
    'no-lights': 'No lit LED is in view. Point the camera at the board.',
    glare: 'Much of the picture is white. Turn away from windows and lamps, or move back.',
    'too-far': 'The LEDs are under 10 pixels apart. Move closer.',
    blurred:
      'Few separate lights are in view. Check the aim and the focus, and take off any diffuser.',
    'cut-off': 'Some LEDs may be outside the picture. Move back, or centre the board.',
    good: 'Aim and focus look good. Keep the camera and the board still.',
  };

  const { finder }: { finder: Viewfinder } = $props();
  const { source, aim, aiming, progress } = $derived(finder);
  const advice = $derived.by(() => {
    if (progress) return 'Keep the camera and the board still.';
    if (aim && (aiming || aim === 'black')) return ADVICE[aim];
    return aiming
      ? 'Looking…'
      : 'Fill the picture with the board. Light it for advice on aim and focus.';
  });
</script>

<div class="panel overflow-hidden">
  {#if source}
    <div
      role="img"
      aria-label="Live picture"
      class="aspect-video max-h-[58vh] w-full *:size-full *:object-contain"
      {@attach (frame) => frame.replaceChildren(source.element)}
    ></div>
    <p role="status" aria-label="Advice" class="min-h-10 px-3 py-2.5">{advice}</p>
  {:else}
    <div
      class="flex max-h-[62vh] w-full flex-col items-center justify-center gap-3 p-6 text-center sm:aspect-video"
    >
      <Button
        variant="primary"
        icon={Camera}
        busy={finder.opening.busy}
        onclick={() => finder.turnOn()}
      >
        Turn the camera on
      </Button>
      <p class="max-w-sm text-muted">
        Pictures never leave this computer, and the camera goes off when you leave this page.
      </p>
    </div>
  {/if}
</div>
