<!--
  @component
  The app's name, its pages, the project menu and the theme.
-->
<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import Cable from '@lucide/svelte/icons/cable';
  import Camera from '@lucide/svelte/icons/camera';
  import CircuitBoard from '@lucide/svelte/icons/circuit-board';
  import Gauge from '@lucide/svelte/icons/gauge';
  import Moon from '@lucide/svelte/icons/moon';
  import Paintbrush from '@lucide/svelte/icons/paintbrush';
  import Stethoscope from '@lucide/svelte/icons/stethoscope';
  import Sun from '@lucide/svelte/icons/sun';
  import SunMoon from '@lucide/svelte/icons/sun-moon';
  import { asset, resolve } from '$app/paths';
  import { page } from '$app/state';
  import Button from '../kit/Button.svelte';
  import ProjectMenu from '../projects/ProjectMenu.svelte';
  import { theme, THEMES } from './theme.svelte.ts';

  const PAGES = [
    { name: 'Connect', path: '/', icon: Cable },
    { name: 'Board', path: '/board/', icon: CircuitBoard },
    { name: 'Gain', path: '/gain/', icon: Gauge },
    { name: 'Paint', path: '/paint/', icon: Paintbrush },
    { name: 'Diagnostics', path: '/diagnostics/', icon: Stethoscope },
    { name: 'Camera', path: '/camera/', icon: Camera },
    { name: 'Wire', path: '/wire/', icon: Activity },
  ] as const;
  const THEME_ICONS = { system: SunMoon, light: Sun, dark: Moon };

  const nextTheme = $derived(THEMES[(THEMES.indexOf(theme.name) + 1) % THEMES.length]);
</script>

<header class="border-b bg-surface print:hidden">
  <div class="frame flex h-11 items-center max-sm:px-1 md:gap-x-4 lg:gap-x-6">
    <span class="flex shrink-0 items-center gap-2 font-semibold tracking-tight max-md:hidden">
      <img src={asset('/icons/icon.svg')} alt="" width="24" height="24" />
      <span class="max-lg:sr-only">Sinkbench</span>
    </span>
    <nav aria-label="Pages" class="flex self-stretch max-sm:grow">
      {#each PAGES as { name, path, icon: Glyph } (path)}
        {@const current = page.route.id === (path.slice(0, -1) || '/')}
        <a
          href={resolve(path as '/')}
          title={name}
          aria-current={current ? 'page' : undefined}
          class={[
            'relative -mb-px flex grow items-center justify-center gap-2 border-b-2 font-medium',
            '-outline-offset-4 sm:px-2.5',
            current ? 'border-accent text-ink' : 'border-transparent text-muted hover:text-ink',
          ]}
        >
          <Glyph class={['size-5 sm:size-4 sm:max-xl:hidden', current && 'text-accent']} />
          <span class="max-sm:sr-only">{name}</span>
        </a>
      {/each}
    </nav>
    <div class="flex min-w-0 items-center justify-end sm:grow">
      <ProjectMenu />
      <Button
        variant="ghost"
        icon={THEME_ICONS[theme.name]}
        label="Theme: {theme.name}. Switch to {nextTheme}"
        onclick={() => theme.choose(nextTheme)}
      />
    </div>
  </div>
</header>
