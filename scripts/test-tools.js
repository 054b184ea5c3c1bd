// Finds or installs the browser and the system tools that the tests use.
import { join } from 'node:path';
import { attempt, fail, isExecutable, runTool, which } from './run.js';

/** Program, and the Debian packages that it takes. Tests that need a missing one skip. */
const TOOLS = {
  socat: 'socat',
  'umockdev-run': 'umockdev',
  'sigrok-cli': 'sigrok-cli',
  cc: 'gcc',
  'avr-gcc': 'gcc-avr avr-libc',
};
const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const HEADLESS_SHELL = 'chromium-headless-shell';
const BROWSER_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  join(process.env.PROGRAMFILES ?? '/', 'Google/Chrome/Application/chrome.exe'),
];

/** Does nothing without apt, or where it would take a password. */
function aptInstall(packages) {
  if (packages.length === 0 || !which('apt-get')) return;
  const sudo = process.getuid() === 0 ? [] : ['sudo', '--non-interactive'];
  const asRoot = (args, options) => {
    const [command, ...rest] = [...sudo, 'env', 'DEBIAN_FRONTEND=noninteractive', ...args];
    return attempt(command, rest, options);
  };
  if (!asRoot(['true'], { stdio: 'ignore' })) {
    console.error(`For every test to run: sudo apt-get install ${packages.join(' ')}`);
    return;
  }
  console.error(`Installing ${packages.join(', ')} with apt…`);
  asRoot(['apt-get', 'update', '-qq']);
  asRoot(['apt-get', 'install', '-qq', '--no-install-recommends', ...packages]);
}

export function ensureSystemTools() {
  aptInstall(
    Object.entries(TOOLS).flatMap(([program, name]) => (which(program) ? [] : name.split(' '))),
  );
}

/** The path of a Chrome or Chromium, if there is one. */
export async function findBrowser() {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !isExecutable(chosen)) fail(`CHROME_PATH: cannot run ${chosen}.`);
  if (chosen) return chosen;
  const downloaded = (await import('@playwright/test')).chromium.executablePath();
  return (
    BROWSER_NAMES.map(which).find(Boolean) ?? [...BROWSER_PLACES, downloaded].find(isExecutable)
  );
}

/** Chromium without its windows, which opens a page for much less. CHROME_PATH overrules it. */
export function findHeadlessShell() {
  return process.env.CHROME_PATH ? undefined : which(HEADLESS_SHELL);
}

export async function ensureBrowser() {
  if (!(await findBrowser())) aptInstall(['chromium', 'fonts-dejavu-core']);
  if (!(await findBrowser())) {
    runTool('@playwright/test', 'playwright', ['install', '--no-shell', 'chromium']);
  }
  const browser = await findBrowser();
  if (!browser) fail('No browser was found. Set CHROME_PATH to a Chrome or Chromium.');
  // Only Debian packages the shell, to go with its own Chromium.
  const isDebians = !process.env.CHROME_PATH && isExecutable('/usr/lib/chromium/chromium');
  if (isDebians && !findHeadlessShell()) aptInstall([HEADLESS_SHELL]);
}
