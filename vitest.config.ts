import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    // The default keeps a core free, which on two cores runs the files one at a time.
    maxWorkers: '100%',
    // Only a guard against a hang: the emulator's pace depends on the machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
