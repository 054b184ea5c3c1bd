<!--
  @component
  A map over its photograph, to correct and accept.
-->
<script lang="ts">
  import { outputOfLed } from '$lib/board/names.ts';
  import { LED_COLOURS } from '$lib/board/types.ts';
  import type { Point } from '$lib/camera/types.ts';
  import { plural } from '$lib/units.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import Notice from '../kit/Notice.svelte';
  import Select from '../kit/Select.svelte';
  import Switch from '../kit/Switch.svelte';
  import type { Draft } from './draft.svelte.ts';
  import { canvasOf, drawPhoto, withinCrop, type Mark } from './photo.ts';

  type Props = {
    draft: Draft;
    onaccept: () => void;
    ondiscard: () => void;
  };

  const NONE = -1;
  const MOST_LISTED = 300;
  const STEPS: Record<string, [number, number]> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, -1],
    ArrowDown: [0, 1],
  };
  const COLOURS = [undefined, ...LED_COLOURS].map((value) => ({
    value,
    label: value ?? 'not known',
  }));

  const { draft, onaccept, ondiscard }: Props = $props();
  const { board, map, crop, leds, current, selected, unplaced } = $derived(draft);
  const photo = $derived(canvasOf(map));
  const grid = $derived(draft.layout.grid);
  /** Where the selected LED is being dragged. The layout is fitted again only when it is let go. */
  let dragged: Point | null = $state.raw(null);
  let pressed: Point | null = null;

  const marks = $derived(
    leds.map((led): Mark =>
      led === current
        ? { ...(dragged ?? led), shape: 'target', colour: '#ffd24a' }
        : { x: led.x, y: led.y, shape: 'ring', colour: '#9fe8f2' },
    ),
  );

  function pointOf({ clientX, clientY, currentTarget }: PointerEvent): Point {
    const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect();
    return withinCrop(crop, {
      x: crop.x + (crop.width * (clientX - left)) / width,
      y: crop.y + (crop.height * (clientY - top)) / height,
    });
  }

  function press(event: PointerEvent): void {
    const point = pointOf(event);
    if (selected !== null && !current) return draft.put(point, true);
    const here = draft.ledsAt(point);
    if (!current || !here.includes(current)) draft.selected = here[0]?.channel ?? null;
    else dragged = current;
    pressed = point;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
  }

  function drag(event: PointerEvent): void {
    const point = pointOf(event);
    if (!pressed || !current) return;
    if (Math.hypot(point.x - pressed.x, point.y - pressed.y) > crop.spacing / 5) dragged = point;
  }

  /** A second click on a place goes on to its next colour. */
  function release(): void {
    if (current && dragged === current) {
      const here = draft.ledsAt(current);
      draft.selected = here[(here.indexOf(current) + 1) % here.length].channel;
    } else if (dragged) draft.put(dragged, true);
    pressed = dragged = null;
  }

  function onkeydown(event: KeyboardEvent): void {
    const turn = { PageDown: 1, PageUp: -1 }[event.key];
    const step = STEPS[event.key];
    if (turn) {
      const next = current ? leds.indexOf(current) + turn : 0;
      draft.selected = leds.at(next % leds.length)?.channel ?? null;
    } else if (step) {
      const { x, y } = current ?? { x: crop.x + crop.width / 2, y: crop.y + crop.height / 2 };
      const length = crop.spacing / (event.shiftKey ? 1 : 8);
      draft.put({ x: x + step[0] * length, y: y + step[1] * length }, event.shiftKey);
    } else return;
    event.preventDefault();
  }
</script>

<div class="grid items-start gap-3 lg:grid-cols-[minmax(0,1fr)_22rem]">
  <div class="panel grid place-items-center p-2">
    <!-- svelte-ignore a11y_no_interactive_element_to_noninteractive_role -->
    <canvas
      role="application"
      aria-label="The LEDs over the photograph"
      tabindex="0"
      class={['max-h-[62vh] max-w-full cursor-crosshair', current && 'touch-none']}
      onpointerdown={press}
      onpointermove={drag}
      onpointerup={release}
      onpointercancel={() => (pressed = dragged = null)}
      {onkeydown}
      {@attach (canvas) => drawPhoto(canvas, map, photo, crop, marks)}
    ></canvas>
  </div>
  <Card title="The map">
    <p role="status" aria-label="Result" class="text-lg font-semibold tracking-tight">
      {plural(leds.length, 'LED')} found,
      {grid ? `on a grid of ${grid.columns}\u00a0×\u00a0${grid.rows}` : 'in free places'}
    </p>
    {#if draft.agreesWithLayout}
      <Notice tone="ok">
        They are all where the board’s layout has them. Keep that layout, as a map is less exact.
      </Notice>
    {/if}
    <Switch
      label="Snap to a grid, if there is one"
      checked={draft.snap}
      onchange={(on) => (draft.snap = on)}
    />
    {#if unplaced.length > 0}
      <Notice tone="warn">
        {plural(unplaced.length, 'output')} could not be placed. The LED may be dead, stuck on, lit with
        another, hidden, out of the frame or not fitted. Place it, and a check will tell.
      </Notice>
      <Select
        label="Place one by hand"
        options={[
          { value: NONE, label: 'Choose an output' },
          ...unplaced
            .slice(0, MOST_LISTED)
            .map((value) => ({ value, label: outputOfLed(board, value) })),
        ]}
        value={selected !== null && !current ? selected : NONE}
        onchange={(channel) => (draft.selected = channel === NONE ? null : channel)}
      />
      <Switch
        label="These outputs have no LED"
        checked={draft.dropUnplaced}
        onchange={(on) => (draft.dropUnplaced = on)}
      />
    {/if}
    <p aria-live="polite" class="text-muted">
      {#if selected === null}
        Click a ring to see its output, and drag it to move it. Page Up, Page Down and the arrow
        keys do the same.
      {:else if current}
        Selected: <span class="text-ink">{outputOfLed(board, selected)}</span>
      {:else}
        Click the photograph where this LED sits.
      {/if}
    </p>
    {#if current}
      <div class="flex items-end gap-2">
        <Select
          label="Colour"
          class="grow"
          options={COLOURS}
          value={current.colour}
          onchange={(colour) => draft.recolour(colour)}
        />
        <Button disabled={leds.length === 1} onclick={() => draft.unplace()}>Take off</Button>
      </div>
    {/if}
    <div class="flex flex-wrap gap-2">
      {#if draft.agreesWithLayout}
        <Button variant="primary" onclick={ondiscard}>Keep the present layout</Button>
        <Button onclick={onaccept}>Use as the layout</Button>
      {:else}
        <Button variant="primary" onclick={onaccept}>Use as the layout</Button>
        <Button onclick={ondiscard}>Discard</Button>
      {/if}
    </div>
  </Card>
</div>
