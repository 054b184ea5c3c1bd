// Runs every test on a built checkout. With --long, the long runs and variants too.
import { runTool } from './run.js';
import { ensureBrowser, ensureSystemTools } from './test-tools.js';

const long = process.argv.includes('--long');
if (long) process.env.LONG = '1';

ensureSystemTools();
await ensureBrowser();
runTool('vitest', 'vitest', long ? ['run', '--mode', 'long'] : ['run']);
runTool('@playwright/test', 'playwright', ['test']);
