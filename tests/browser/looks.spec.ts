/** What holds for every page: axe finds nothing serious, and it fits a narrow screen. */
import { gzipSync } from 'node:zlib';
import {
  benchPanel,
  breakLed,
  connectVirtual,
  enter,
  expect,
  expectAccessible,
  expectConnected,
  go,
  LONG,
  onBench,
  PAGES,
  paintLevel,
  test,
  THEMES,
  SLOW,
} from './support.ts';

async function expectToFit(page) {
  const wide = page.viewportSize();
  await page.setViewportSize({ width: 360, height: 700 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.setViewportSize(wide);
}

/** Views share their colours, so they take the themes in turn. The long run gives each both. */
const themesFor = (index: number) => (process.env.LONG ? [...THEMES] : [THEMES[index % 2]]);

const heightPx = (page) => page.evaluate(() => document.documentElement.scrollHeight);

async function expectToSuitLaptop(page, name) {
  await page.evaluate(() => scrollTo(0, 0));
  expect((await page.getByRole('main').boundingBox()).y, name).toBeLessThanOrEqual(110);
  expect(await heightPx(page), name).toBeLessThanOrEqual(2 * 768);
}

test.use({ viewport: { width: 1366, height: 768 } });

test('every page is accessible, and fits a laptop and 360 px', SLOW, async ({ page }) => {
  await go(page, 'Connect');
  await expectAccessible(page, 'html', themesFor(1));
  await expectToFit(page);

  await connectVirtual(page, { chips: 2 });
  await go(page, 'Gain');
  await enter(page, 'R-EXT', '34k7');
  await expect(page.getByRole('region', { name: 'Current' })).toBeInViewport({ ratio: 1 });
  await go(page, 'Paint');
  await paintLevel(page, 5, '50%');
  await breakLed(page, 1, 2);
  await go(page, 'Diagnostics');
  await page.getByRole('button', { name: 'Scan', exact: true }).click();
  await page.getByRole('status', { name: 'Verdict' }).first().waitFor();
  for (const [index, name] of PAGES.entries()) {
    await go(page, name);
    await expectToSuitLaptop(page, name);
    const folded = page.getByRole('heading').getByRole('button', { expanded: false });
    while (await folded.count()) await folded.first().click();
    // What surrounds a page is the same for all of them.
    if (index === 0 || process.env.LONG) await expectAccessible(page);
    else await expectAccessible(page, 'main', themesFor(index));
    await expectToFit(page);
  }

  await onBench(page, 'LEDs', async () => {
    for (const [index, name] of ['LEDs', 'Chips', 'Wires', 'Board', 'Models'].entries()) {
      await benchPanel(page).getByRole('radio', { name, exact: true }).check();
      await expectAccessible(page, 'aside[aria-label="Virtual bench"]', themesFor(index));
    }
  });
});

test(
  'with a scanned board too, no page or tab is over two screens tall',
  LONG,
  async ({ page }) => {
    await page.goto('./');
    await page.getByRole('button', { name: 'Four-digit display' }).click();
    await expectConnected(page);
    await go(page, 'Gain');
    await expect(page.getByRole('region', { name: 'Current' })).toBeInViewport({ ratio: 1 });
    for (const name of PAGES) {
      await go(page, name);
      await expectToSuitLaptop(page, name);
      if (name !== 'Board' && name !== 'Gain') continue;
      for (const tab of await page.getByRole('main').getByRole('tab').all()) {
        await tab.click();
        expect(await heightPx(page), await tab.innerText()).toBeLessThanOrEqual(2 * 768);
        await expectToFit(page);
      }
    }
  },
);

test('the first load is under 160 kB, compressed, and takes a theme', async ({ page }) => {
  const bodies = [];
  page.on('response', (response) => bodies.push(response.body()));
  await page.goto('./', { waitUntil: 'networkidle' });
  await expect(page.getByRole('button', { name: 'Start the virtual bench' })).toBeVisible();
  page.removeAllListeners('response');
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(160_000);

  await test.step('the chosen theme overrules the system, and is kept', async () => {
    const lightness = () =>
      page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
    expect(await lightness()).toBeGreaterThan(200);
    await page.getByRole('button', { name: 'Switch to light' }).click();
    await page.getByRole('button', { name: 'Switch to dark' }).click();
    await page.reload();
    await expect.poll(lightness).toBeLessThan(50);
  });
});
