<!--
  @component
  `<Button variant="primary" icon={Play} busy={action.busy} onclick={scan}>Scan</Button>`

  One `primary` to a view. With no children, give `label`: it names an icon-only button.
  `pressed` makes a toggle, and `href` a link. Other attributes pass through.
-->
<script lang="ts">
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './tone.ts';

  interface Props extends HTMLButtonAttributes {
    variant?: keyof typeof VARIANTS;
    size?: keyof typeof SIZES;
    icon?: Icon;
    label?: string;
    /** Shows a spinner and ignores clicks, but keeps the keyboard's focus. */
    busy?: boolean;
    pressed?: boolean;
    href?: string;
    download?: string;
  }

  const VARIANTS = {
    primary: 'border-transparent bg-accent text-on-solid hover:bg-accent/90',
    secondary: 'border-line-strong/60 bg-surface text-ink hover:bg-sunken',
    ghost: 'border-transparent text-muted hover:bg-ink/8 hover:text-ink',
    danger: 'border-danger/50 bg-surface text-danger hover:bg-danger-soft',
    ink: 'border-line-strong bg-panel text-ink scheme-dark hover:bg-line',
  };
  const SIZES = {
    sm: 'min-h-8 min-w-8 text-[0.8125rem]',
    md: 'min-h-9 min-w-9',
    lg: 'min-h-11 min-w-11 text-base',
  };
  const PADDING = { sm: 'px-2.5', md: 'px-3.5', lg: 'px-5' };

  const {
    variant = 'secondary',
    size = 'md',
    icon: Glyph,
    label,
    busy = false,
    pressed,
    href,
    onclick,
    children,
    class: extra,
    ...rest
  }: Props = $props();
</script>

<svelte:element
  this={href ? 'a' : 'button'}
  type={href ? undefined : 'button'}
  aria-label={label}
  title={label}
  aria-pressed={pressed}
  aria-disabled={busy || undefined}
  {...{ href, onclick: busy ? undefined : onclick, ...rest }}
  class={[
    'inline-flex items-center justify-center gap-2 rounded-md border font-medium whitespace-nowrap',
    'disabled:pointer-events-none disabled:opacity-45 pointer-coarse:min-h-11 pointer-coarse:min-w-11',
    pressed ? 'border-accent bg-accent-soft text-accent' : VARIANTS[variant],
    SIZES[size],
    children && PADDING[size],
    extra,
  ]}
>
  {#if busy}
    <LoaderCircle size={16} class="shrink-0 animate-spin" />
  {:else if Glyph}
    <Glyph size={size === 'lg' ? 18 : 16} class="shrink-0" />
  {/if}
  {@render children?.()}
</svelte:element>
