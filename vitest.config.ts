import { defineConfig } from 'vitest/config';

const MINUTE_MS = 60_000;
/** `npm test` leaves these to `npm run test:slow`, so that it takes under five minutes. */
const SLOW = [
  'tests/{abuse,camera,fuzz}/*.test.ts',
  'tests/cli/{boards,device,virtual}.test.ts',
  'tests/diagnostics/verdict-property.test.ts',
  'tests/promises/dark.test.ts',
];

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === 'slow' ? SLOW : ['tests/**/*.test.ts'],
    exclude: mode === 'quick' ? SLOW : [],
    // `npm run test:long` sets this mode, in which the seeded properties make many more runs.
    env: mode === 'long' ? { LONG: '1' } : {},
    // The default keeps a core free, which on two cores runs the files one at a time.
    maxWorkers: '100%',
    // Files share a process, so the emulator is compiled once and not once for each of them.
    isolate: false,
    restoreMocks: true,
    // Only a guard against a hang: the emulator's pace depends on the machine.
    testTimeout: (mode === 'long' || process.env.LONG ? 240 : 3) * MINUTE_MS,
    hookTimeout: 3 * MINUTE_MS,
  },
}));
