// Runs every test on a built checkout.
import { runTool } from './run.js';
import { ensureBrowser, ensureSystemTools } from './test-tools.js';

ensureSystemTools();
process.env.CHROME_PATH = await ensureBrowser();
runTool('vitest', 'vitest', ['run']);
runTool('@playwright/test', 'playwright', ['test']);
