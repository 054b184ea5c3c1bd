export const THEMES = ['system', 'light', 'dark'] as const;
type ThemeName = (typeof THEMES)[number];

const KEY = 'sinkbench-theme';

function stored(): ThemeName {
  try {
    return THEMES.find((name) => name === localStorage.getItem(KEY)) ?? 'system';
  } catch {
    return 'system';
  }
}

class Theme {
  #name: ThemeName = $state('system');

  constructor() {
    this.#apply(stored());
  }

  get name(): ThemeName {
    return this.#name;
  }

  choose(name: ThemeName): void {
    this.#apply(name);
    try {
      localStorage.setItem(KEY, name);
    } catch {
      // With storage barred, the choice lasts until the tab closes.
    }
  }

  #apply(name: ThemeName): void {
    this.#name = document.documentElement.dataset.theme = name;
  }
}

export const theme = new Theme();
