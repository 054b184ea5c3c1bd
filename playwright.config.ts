import { defineConfig } from '@playwright/test';
import { findBrowser, findHeadlessShell } from './scripts/test-tools.js';

/** These use what the headless shell leaves out: a camera, installing, and a real serial port. */
const NEED_FULL_BROWSER = /(camera|pwa|serial)\.spec/;
const args = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const browser = await findBrowser();
const port = Number(process.env.PORT ?? 4173);

export default defineConfig({
  testDir: 'tests/browser',
  // Only guards against a hang: the emulator's pace depends on the machine.
  timeout: 600_000,
  expect: { timeout: 60_000 },
  workers: 2,
  fullyParallel: true,
  // Further variants of what other tests cover. `npm run test:long` runs them too.
  grepInvert: process.env.LONG ? undefined : /@long/,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1280, height: 900 },
    actionTimeout: 60_000,
    // Filling the offline cache anew for every test would only take time. Its own tests allow it.
    serviceWorkers: 'block',
  },
  projects: [
    {
      name: 'full',
      testMatch: NEED_FULL_BROWSER,
      use: { launchOptions: { executablePath: browser, args } },
    },
    {
      name: 'shell',
      testIgnore: NEED_FULL_BROWSER,
      use: { launchOptions: { executablePath: findHeadlessShell() ?? browser, args } },
    },
  ],
  // Serves build/ as it stands: run `npm run build` first.
  webServer: { command: `node tests/browser/static-host.js ${port}`, port },
});
