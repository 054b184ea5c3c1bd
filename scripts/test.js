// Runs the quick tests on a built checkout. --slow runs the others, and --long all, at length.
import { runTool } from './run.js';
import { ensureBrowser, ensureSystemTools } from './test-tools.js';

const BROWSER_TESTS = {
  quick: ['--grep-invert', '@slow|@long'],
  slow: ['--grep', '@slow'],
  long: [],
};
const mode = ['slow', 'long'].find((name) => process.argv.includes(`--${name}`)) ?? 'quick';
if (mode === 'long') process.env.LONG = '1';

ensureSystemTools();
await ensureBrowser();
runTool('vitest', 'vitest', ['run', '--mode', mode]);
runTool('@playwright/test', 'playwright', ['test', ...BROWSER_TESTS[mode]]);
