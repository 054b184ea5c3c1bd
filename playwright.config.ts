import { defineConfig } from '@playwright/test';
import { which } from './scripts/run.js';

const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const port = Number(process.env.PORT ?? 4173);

export default defineConfig({
  testDir: 'tests/browser',
  // Only guards against a hang: the emulator's pace depends on the machine.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1280, height: 900 },
    actionTimeout: 60_000,
    // Filling the offline cache anew for every test would only take time. Its own tests allow it.
    serviceWorkers: 'block',
    launchOptions: {
      // With neither, Playwright takes the browser that it installed.
      executablePath: process.env.CHROME_PATH || BROWSERS.map(which).find(Boolean),
      args: [
        '--disable-gpu',
        '--disable-quic',
        '--no-first-run',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
      ],
    },
  },
  // Serves build/ as it stands: run `npm run build` first.
  webServer: { command: `node tests/browser/static-host.js ${port}`, port },
});
