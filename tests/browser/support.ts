/** What the browser tests share. Import `test` from here: it fails on any uncaught page error. */
import { readFile } from 'node:fs/promises';
import { test as base, expect, type Locator, type Page } from '@playwright/test';

export { expect };
export const PARTS = ['STP1612PW05', 'STP16DPS05', 'STP16DPPS05'] as const;
export const PAGES = [
  'Connect',
  'Board',
  'Gain',
  'Paint',
  'Diagnostics',
  'Camera',
  'Wire',
] as const;

/** Marks a further variant of what other tests cover, which only `npm run test:long` runs. */
export const LONG = { tag: '@long' };
/** Marks a test that `npm test` leaves to `npm run test:slow`, which CI runs too. */
export const SLOW = { tag: '@slow' };

export const test = base.extend({
  context: async ({ context }, use) => {
    const errors: string[] = [];
    context.on('weberror', (error) => errors.push(error.error().stack ?? error.error().message));
    context.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) errors.push(message.text());
    });
    await use(context);
    expect(errors).toEqual([]);
  },
});

export const statusBar = (page: Page) => page.getByRole('region', { name: 'Status' });
export const benchPanel = (page: Page) =>
  page.getByRole('complementary', { name: 'Virtual bench' });

/** Follows the navigation, so that the connection stays. Opens the app first if need be. */
export async function go(page: Page, name: (typeof PAGES)[number]) {
  if (page.url() === 'about:blank') await page.goto('./');
  await page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name }).click();
  await expect(page).toHaveTitle(`${name} · Sinkbench`);
}

/** Types into a text field and commits it. */
export async function enter(scope: Pick<Page, 'getByRole'>, name: string, text: string | number) {
  const field = scope.getByRole('textbox', { name, exact: true });
  await field.fill(String(text));
  await field.press('Enter');
}

export function openTab(page: Page, name: string) {
  return page.getByRole('tab', { name, exact: true }).click();
}

/** Clicks, and gives the bytes that the browser then saves. */
export async function downloadOf(control: Locator) {
  const [file] = await Promise.all([control.page().waitForEvent('download'), control.click()]);
  return readFile(await file.path());
}

export async function expectConnected(page: Page) {
  await expect(statusBar(page)).toHaveAttribute('data-status', 'connected');
}

/** Ends on the Connect page, connected, with R-EXT unknown to the project. */
export async function connectVirtual(page: Page, { part = 'STP1612PW05', chips = 4 } = {}) {
  await go(page, 'Connect');
  const card = page.getByRole('region', { name: 'No hardware' });
  await card.getByRole('combobox', { name: 'Part' }).selectOption(part);
  await enter(card, 'Chips', chips);
  await card.getByRole('button', { name: 'Start the virtual bench' }).click();
  await expectConnected(page);
}

/** On the Paint page, types a level for one channel. */
export async function paintLevel(page: Page, channel: number, level: string | number) {
  const picture = page.getByRole('grid', { name: 'Picture' });
  await ledOn(picture, Math.floor(channel / 16) + 1, channel % 16).click();
  await enter(page, 'Exact level', level);
}

/** The models' `ModelSnapshot`, with plain arrays. Use it in `expect.poll`. */
export function snapshot(page: Page) {
  return page.evaluate(async () => {
    const taken = await window.virtualBench.snapshot();
    return {
      ...taken,
      duty: Array.from<number>(taken.duty),
      ledMa: Array.from<number>(taken.ledMa),
      configuration: taken.configuration && Array.from<number>(taken.configuration),
    };
  });
}

/** The channels that the models have switched on. */
export async function litChannels(page: Page) {
  return (await snapshot(page)).duty.flatMap((duty, channel) => (duty > 0 ? [channel] : []));
}

/** Opens a tab of the virtual bench's panel for the time of `work`. */
export async function onBench(
  page: Page,
  tab: 'LEDs' | 'Chips' | 'Wires' | 'Board' | 'Models',
  work: (panel: ReturnType<typeof benchPanel>) => Promise<unknown>,
) {
  const panel = benchPanel(page);
  const toggle = panel.getByRole('button', { name: 'Virtual bench' });
  await toggle.click();
  await panel.getByRole('radio', { name: tab, exact: true }).check();
  await work(panel);
  await expect(panel).toHaveAttribute('aria-busy', 'false');
  await toggle.click();
}

export function breakLed(
  page: Page,
  chip: number,
  output: number,
  kind: 'open' | 'short' | 'intermittent' | 'mend' = 'open',
) {
  return onBench(page, 'LEDs', async (panel) => {
    await panel.getByRole('radio', { name: kind }).check();
    await ledOn(panel.getByRole('grid'), chip, output).click();
  });
}

export const THEMES = ['light', 'dark'] as const;
const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

/** Fails on anything that axe calls serious or critical, in any of the themes. */
export async function expectAccessible(page: Page, within = 'html', themes = [...THEMES]) {
  const { default: AxeBuilder } = await import('@axe-core/playwright');
  for (const colorScheme of themes) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    // Loading axe again would cost more than running it.
    const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined;
    // A theme changes colours only, so the other rules need one run.
    const runOnly = colorScheme === themes[0] ? undefined : COLOUR_RULES;
    // This one is slow, and what it finds is never serious.
    const rules = { region: { enabled: false } };
    const { violations } = await new AxeBuilder({ page, axeSource })
      .include(within)
      .options({ resultTypes: ['violations'], runOnly, rules })
      .setLegacyMode()
      .analyze();
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
      );
    expect(serious, `${await page.title()}, ${colorScheme}`).toEqual([]);
  }
}

/** An LED of a BoardView, by its output. A view of over 1,024 LEDs has a cell for its cursor only. */
export const ledOn = (grid: Locator, chip: number, output: number, row?: number) =>
  grid.locator(`[data-output="${chip}:${output}${row ? `@${row}` : ''}"]`);
