/** The built app in Chromium: how much script a page loads, and how long painting keeps it busy. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { chromium, type Browser, type Page } from '@playwright/test';
import sirv from 'sirv';
import config from '../playwright.config.ts';
import { percentile, type Figure } from './figure.ts';
import { FRAME_MARK, scriptMsByFrame, TRACE_CATEGORIES } from './trace.ts';

const ROOT = new URL('../', import.meta.url);
const PAGES = ['', 'board/', 'gain/', 'paint/', 'diagnostics/', 'camera/', 'wire/'];
const STROKES = 4;
const MOVES = 50;

async function openPage(browser: Browser, baseURL: string): Promise<Page> {
  const { viewport, serviceWorkers } = config.use!;
  const page = await browser.newPage({ baseURL, viewport, serviceWorkers });
  page.setDefaultTimeout(120_000);
  return page;
}

/** Every script that a first visit fetches until the page is idle, each gzipped on its own. */
async function scriptKb(page: Page, path: string): Promise<number> {
  const scripts: Promise<Buffer>[] = [];
  page.on('response', (response) => {
    if (response.url().endsWith('.js')) scripts.push(response.body());
  });
  await page.goto(path, { waitUntil: 'networkidle' });
  await page.getByRole('heading', { level: 1 }).waitFor();
  const sizes = (await Promise.all(scripts)).map((script) => gzipSync(script).length);
  await page.close();
  return sizes.reduce((total, size) => total + size) / 1000;
}

async function enter(page: Page, name: string, text: string): Promise<void> {
  const field = page.getByRole('textbox', { name, exact: true });
  await field.fill(text);
  await field.press('Enter');
}

/** Strokes that zigzag over the picture, with one move of the mouse in every frame. */
async function paintMs(browser: Browser, page: Page, field: string): Promise<number> {
  const picture = page.getByRole('grid', { name: 'Picture' });
  await picture.scrollIntoViewIfNeeded();
  const box = (await picture.boundingBox())!;
  const side = Math.min(box.width, box.height) * 0.8;
  const inFrame = async (input: Promise<void>): Promise<void> => {
    await input;
    await page.evaluate(
      `new Promise(requestAnimationFrame).then(() => console.timeStamp('${FRAME_MARK}'))`,
    );
  };
  const traces: number[] = [];
  for (let stroke = 0; stroke < STROKES; stroke++) {
    await enter(page, field, `${90 - stroke * 20}%`);
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
    await browser.startTracing(page, { categories: TRACE_CATEGORIES });
    await inFrame(Promise.resolve());
    await inFrame(page.mouse.down());
    for (let move = 1; move <= MOVES; move++) {
      const x = box.x + box.width / 2 + (side / 2) * Math.sin(move / 4 + stroke);
      await inFrame(page.mouse.move(x, box.y + box.height * 0.1 + (side * move) / MOVES));
    }
    await inFrame(page.mouse.up());
    traces.push(...scriptMsByFrame(await browser.stopTracing()));
    // Strokes that missed the picture would be quick, and would leave nothing to undo.
    await page.getByRole('button', { name: 'Undo' }).click();
  }
  return percentile(traces, 0.95);
}

async function* paintFigures(browser: Browser, page: Page): AsyncGenerator<Figure> {
  const measure = async (name: string, field = 'Brush level'): Promise<Figure> => {
    return { name, value: await paintMs(browser, page, field), unit: 'ms', target: { atMost: 16 } };
  };
  await page.goto('');
  await enter(page, 'Chips', '1024');
  await page.getByRole('button', { name: 'Start the virtual bench' }).click();
  await page.locator('[data-status=connected]').waitFor();
  await page.getByRole('navigation').getByRole('link', { name: 'Paint' }).click();
  yield await measure('paintChainMs');

  // The most work that a move can make: a gradient goes over every LED of a 128 × 128 grid.
  await page.getByRole('tab', { name: 'Layout' }).click();
  await page.getByRole('radio', { name: 'Grid' }).check();
  await page.getByRole('radio', { name: 'Gradient' }).check();
  yield await measure('paintGridMs');

  await page.getByLabel('A pixel is').selectOption('rgb-packed');
  await page.getByRole('button', { name: 'Fit the grid' }).click();
  await page.getByRole('radio', { name: 'Brush' }).check();
  await enter(page, 'Size', '32');
  yield await measure('paintRgbMs', 'Brush R');
}

export async function* browserFigures(): AsyncGenerator<Figure> {
  execFileSync(process.execPath, ['scripts/build.js', 'app'], { cwd: ROOT, stdio: [0, 2, 2] });
  const server = createServer(sirv(fileURLToPath(new URL('build', ROOT)))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const baseURL = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const browser = await chromium.launch(config.projects![0].use!.launchOptions);
  try {
    const sizes: number[] = [];
    for (const path of PAGES) sizes.push(await scriptKb(await openPage(browser, baseURL), path));
    yield { name: 'firstLoadKb', value: Math.max(...sizes), unit: 'kB', target: { atMost: 160 } };
    yield* paintFigures(browser, await openPage(browser, baseURL));
  } finally {
    await browser.close();
    server.close();
  }
}
