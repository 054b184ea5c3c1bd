<!--
  @component
  One LED's lens, as wide as its parent lets it be. It is decoration: the parent names it.
-->
<script lang="ts">
  import { glowOf, MARKS, type Mark } from './marks.ts';

  interface Props {
    level?: number;
    color?: string;
    mark?: Mark | null;
    /** Too small for a sign: a fault shows by its square frame. */
    small?: boolean;
  }

  const { level = 0, color, mark, small = false }: Props = $props();
  const look = $derived(mark ? MARKS[mark] : null);
</script>

<span
  aria-hidden="true"
  class={['lens', look?.fault && 'fault', mark === 'not-fitted' && 'absent', level > 0 && 'lit']}
  data-sign={small ? undefined : look?.sign}
  style:--glow={glowOf(level).toFixed(2)}
  style:--light={color}
  style:color={look?.color}
></span>

<style>
  .lens {
    position: relative;
    display: grid;
    place-items: center;
    aspect-ratio: 1;
    border: 1px solid #39424b;
    border-radius: 50%;
    background: #20262c;
    pointer-events: none;
  }
  .lit::before {
    --hue: var(--light, var(--color-led));
    content: '';
    position: absolute;
    inset: -45%;
    opacity: var(--glow);
    background: radial-gradient(
      closest-side,
      color-mix(in srgb, var(--hue), white calc(var(--glow) * var(--glow) * 70%)),
      var(--hue) 46%,
      var(--hue) 55%,
      color-mix(in srgb, var(--hue) 32%, transparent) 59%,
      transparent
    );
  }
  [data-sign]::after {
    content: attr(data-sign);
    position: absolute;
    width: 0.875rem;
    border-radius: 50%;
    background: #20262c;
    font-size: 0.6875rem;
    font-weight: 700;
    line-height: 0.875rem;
    text-align: center;
  }
  .fault {
    border: 2px solid;
    border-radius: 22%;
  }
  .absent {
    border-style: dashed;
    background: none;
    &::after {
      background: var(--color-surface);
    }
  }
</style>
