/** Which project to start with: this tab's own after a reload, or else the last one opened in any. */
const KEY = 'sinkbench.project';

export function lastOpenedId(): string | null {
  try {
    return sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export function rememberOpened(id: string): void {
  try {
    sessionStorage.setItem(KEY, id);
    localStorage.setItem(KEY, id);
  } catch {
    // The next start opens the latest saved project instead.
  }
}
