import { defineConfig } from 'vitest/config';

// Apart from the other tests, as it needs the registry and builds everything once more.
export default defineConfig({
  test: {
    include: ['tests/package/{install,first-release}.ts'],
    testTimeout: 180_000,
    hookTimeout: 600_000,
  },
});
