import type { Component } from 'svelte';

export type Tone = 'neutral' | 'info' | 'ok' | 'warn' | 'danger';

/** An icon, such as `import Plug from '@lucide/svelte/icons/plug'`. */
export type Icon = Component<{ size?: number; class?: string }>;

export const TONE_FILL: Record<Tone, string> = {
  neutral: 'bg-sunken text-muted',
  info: 'bg-accent-soft text-accent',
  ok: 'bg-ok-soft text-ok',
  warn: 'bg-warn-soft text-warn',
  danger: 'bg-danger-soft text-danger',
};
