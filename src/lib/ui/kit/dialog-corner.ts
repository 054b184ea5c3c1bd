import { createContext, type Snippet } from 'svelte';

/** What every dialog shows beside its close button. The shell sets it. */
export const [getDialogCorner, setDialogCorner] = createContext<Snippet>();
