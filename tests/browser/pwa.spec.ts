/** The build as an installed app: under a sub-path, offline, and with an update waiting. */
import { test as plainTest } from '@playwright/test';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import sirv from 'sirv';
import {
  connectVirtual,
  downloadOf,
  expect,
  go,
  litChannels,
  PAGES,
  paintLevel,
  statusBar,
  test as base,
  LONG,
} from './support.ts';

const FOLDER = '/tools/leds';
const { version } = JSON.parse(readFileSync('build/_app/version.json', 'utf8'));

const htmlOf = (name: string) =>
  readFileSync(`build/${name === 'Connect' ? '' : name.toLowerCase()}/index.html`, 'utf8');

const test = base.extend({
  serviceWorkers: 'allow',
  /** A static host with the build in a folder, and nothing outside it. */
  // eslint-disable-next-line no-empty-pattern
  host: async ({}, use) => {
    const files = sirv('build', { dev: true });
    const missing: string[] = [];
    let published = version;
    const server = createServer((request, response) => {
      const { url } = request;
      const refuse = () => (missing.push(url), response.writeHead(404).end());
      if (!url.startsWith(`${FOLDER}/`)) return refuse();
      request.url = url.slice(FOLDER.length);
      if (request.url !== '/service-worker.js') return files(request, response, refuse);
      response.writeHead(200, { 'content-type': 'text/javascript' });
      response.end(readFileSync('build/service-worker.js', 'utf8').replaceAll(version, published));
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const stop = () => (server.close(), server.closeAllConnections());
    const url = `http://127.0.0.1:${server.address().port}${FOLDER}/`;
    await use({ url, stop, publish: (next) => (published = next) });
    stop();
    expect(missing).toEqual([]);
  },
});

async function visit(page, url) {
  await page.goto(url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
}

test('after one visit it all works offline, under a sub-path', async ({ page, context, host }) => {
  const requests: string[] = [];
  context.on('request', (request) => requests.push(request.url()));
  await visit(page, host.url);
  const devTools = await context.newCDPSession(page);
  const { installabilityErrors } = await devTools.send('Page.getInstallabilityErrors');
  // A test's browser context is a private one, from which nothing installs.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
  const { errors, manifest } = await devTools.send('Page.getAppManifest');
  expect(errors).toEqual([]);
  expect(manifest).toMatchObject({ startUrl: host.url, scope: host.url, display: 'kStandalone' });

  host.stop();
  await devTools.send('Network.clearBrowserCache');
  // Each page's HTML comes from the cache, and so does its code when a link leads to it.
  await page.goto(`${host.url}wire`);
  await expect(page).toHaveTitle('Wire · Sinkbench');
  for (const name of PAGES.toReversed()) {
    const url = host.url + (name === 'Connect' ? '' : `${name.toLowerCase()}/`);
    const html = await page.evaluate(async (url) => (await fetch(url)).text(), url);
    expect(html, name).toBe(htmlOf(name));
    await go(page, name);
  }
  await page.getByRole('button', { name: 'Set up a new Pico' }).click();
  const saved = await downloadOf(page.getByRole('button', { name: 'Download firmware' }));
  expect(saved.equals(readFileSync('static/firmware/sinkbench.uf2'))).toBe(true);
  await page.getByRole('button', { name: 'Close' }).click();
  await connectVirtual(page);
  await go(page, 'Paint');
  await paintLevel(page, 9, '100%');
  await expect.poll(() => litChannels(page)).toEqual([9]);
  expect(requests.filter((url) => !url.startsWith(host.url) && !/^blob:/.test(url))).toEqual([]);
});

test(
  'an update is offered, and waits for the user and for every tab',
  LONG,
  async ({ page, host }) => {
    await visit(page, host.url);
    await connectVirtual(page);
    await page.evaluate(() => (window.notReloaded = true));
    const builds = () => page.evaluate(async () => (await caches.keys()).length);
    const waiting = () =>
      page.evaluate(async () => !!(await navigator.serviceWorker.ready).waiting);

    host.publish('the-next-build');
    const second = await page.context().newPage();
    await visit(second, host.url);
    await second.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect(page.getByRole('button', { name: 'Update now' })).toBeDisabled();
    await second.getByRole('button', { name: 'Update now' }).click();
    await expect(second.getByText('Another Sinkbench tab is connected')).toBeVisible();
    await second.close();
    await expect(statusBar(page)).toHaveAttribute('data-status', 'connected');

    await page.getByRole('button', { name: 'Disconnect' }).click();
    await expect(page.getByRole('button', { name: 'Update now' })).toBeEnabled();
    expect([await page.evaluate('window.notReloaded'), await waiting()]).toEqual([true, true]);
    expect(await builds()).toBe(2);
    await Promise.all([
      page.waitForEvent('load'),
      page.getByRole('button', { name: 'Update now' }).click(),
    ]);
    await expect(page).toHaveTitle('Connect · Sinkbench');
    expect(await waiting()).toBe(false);
    await expect
      .poll(() => page.evaluate(() => caches.keys()))
      .toEqual([expect.stringContaining('the-next-build')]);
  },
);

// Playwright's own `test`, because ours fails on any breach of the policy.
plainTest(
  "every page's policy allows its own origin only, and no inline script",
  async ({ page }) => {
    for (const name of PAGES) {
      expect(htmlOf(name)).toMatch(/content-security-policy" content="default-src 'self'/);
    }
    await page.goto('./');
    const refused = await page.evaluate(
      () =>
        new Promise((resolve) => {
          addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
          const script = Object.assign(document.createElement('script'), {
            text: 'window.ran = 1',
          });
          document.head.append(script);
          if (window.ran) resolve('nothing');
        }),
    );
    expect(refused).toBe('script-src-elem');
  },
);
