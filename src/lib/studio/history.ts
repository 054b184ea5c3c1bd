/** Undo and redo over immutable values. */
export const MAX_UNDO_STEPS = 200;

export interface History<T> {
  past: readonly T[];
  future: readonly T[];
}

export interface Travel<T> {
  history: History<T>;
  value: T;
}

export const NO_HISTORY: History<never> = { past: [], future: [] };

export function record<T>(history: History<T>, before: T): History<T> {
  return { past: [...history.past, before].slice(-MAX_UNDO_STEPS), future: [] };
}

export function undo<T>({ past, future }: History<T>, current: T): Travel<T> | null {
  if (past.length === 0) return null;
  return {
    history: { past: past.slice(0, -1), future: [current, ...future] },
    value: past[past.length - 1],
  };
}

export function redo<T>({ past, future }: History<T>, current: T): Travel<T> | null {
  if (future.length === 0) return null;
  return { history: { past: [...past, current], future: future.slice(1) }, value: future[0] };
}
