<!--
  @component
  The app's name, its pages, the project menu and the theme.
-->
<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import Cable from '@lucide/svelte/icons/cable';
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
    { name: 'Gain', path: '/gain/', icon: Gauge },
    { name: 'Paint', path: '/paint/', icon: Paintbrush },
    { name: 'Diagnostics', path: '/diagnostics/', icon: Stethoscope },
    { name: 'Wire', path: '/wire/', icon: Activity },
  ] as const;
  const THEME_ICONS = { system: SunMoon, light: Sun, dark: Moon };

  const nextTheme = $derived(THEMES[(THEMES.indexOf(theme.name) + 1) % THEMES.length]);
</script>

<header class="border-b bg-surface print:hidden">
  <div class="frame grid grid-cols-[auto_minmax(0,1fr)] items-center gap-x-4 md:flex lg:gap-x-8">
    <span class="flex h-12 items-center gap-2.5 text-base font-semibold tracking-tight md:h-14">
      <img src={asset('/icons/icon.svg')} alt="" width="28" height="28" class="max-w-none" />
      Sinkbench
    </span>
    <nav aria-label="Pages" class="col-span-2 row-start-2 flex self-stretch max-md:-mx-2">
      {#each PAGES as { name, path, icon: Glyph } (path)}
        {@const current = page.route.id === (path.slice(0, -1) || '/')}
        <a
          href={resolve(path as '/')}
          aria-current={current ? 'page' : undefined}
          class={[
            '-mb-px flex min-h-11 grow items-center justify-center gap-2 border-b-2 px-1.5 font-medium',
            '-outline-offset-4 md:px-3',
            current ? 'border-accent text-ink' : 'border-transparent text-muted hover:text-ink',
          ]}
        >
          <Glyph size={16} class={['max-lg:hidden', current && 'text-accent']} />
          {name}
        </a>
      {/each}
    </nav>
    <div class="flex min-w-0 grow items-center justify-end gap-1">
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
