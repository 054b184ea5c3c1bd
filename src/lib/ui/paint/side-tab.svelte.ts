export const TABS = ['Text', 'Patterns', 'Scenes', 'Light', 'Layout', 'Files'] as const;

/** The open tab beside the picture. A dropped file opens its own, to show what came of it. */
export const side: { tab: (typeof TABS)[number] } = $state({ tab: 'Text' });
