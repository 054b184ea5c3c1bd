/** Diagnostics on boards with a layout, from a first visit and on a small laptop's screen. */
import type { Page } from '@playwright/test';
import {
  button,
  connectBoard,
  expectLit,
  faultMap,
  faultRows,
  headline,
  scan,
  setFaults,
  verdict,
  watchUser,
} from './diagnostics-support.ts';
import { cell } from './paint-support.ts';
import {
  expect,
  expectAccessible,
  expectConnected,
  go,
  ledOn,
  litChannels,
  test,
} from './support.ts';

test.use({ viewport: { width: 1366, height: 768 } });

/** 20 × 2 pixels in a serpentine, five to a chip, so that each OUT15 is spare. */
const RGB_SIGN = {
  chain: [{ part: 'STP16DPS05', count: 8 }],
  rextOhms: 1000,
  ledSupplyV: 4,
  forwardV: { red: 2, green: 3, blue: 3 },
  leds: Array.from({ length: 40 }).flatMap((_, pixel) =>
    ['red', 'green', 'blue'].map((colour, die) => ({
      chip: Math.floor(pixel / 5) + 1,
      output: 3 * (pixel % 5) + die,
      x: pixel < 20 ? pixel : 39 - pixel,
      y: pixel < 20 ? 0 : 1,
      colour,
    })),
  ),
};

const MATRIX = {
  chain: [{ part: 'STP16DPS05', count: 1 }],
  rextOhms: 1000,
  rows: { lines: ['GP7', 'GP8', 'GP9'], select: ['100', '010', '001'], off: '000' },
  leds: Array.from({ length: 48 }, (_, at) => {
    const [x, y] = [at % 16, at >> 4];
    return { chip: 1, output: x, row: y + 1, x, y };
  }),
};

const screens = (page: Page) =>
  page.evaluate(() => document.documentElement.scrollHeight / innerHeight);

test('an open blue LED is named by its place in two clicks, with no scrolling', async ({
  page,
}) => {
  const user = await watchUser(page);
  await connectBoard(page, RGB_SIGN);
  await setFaults(page, { kind: 'open', chip: 4, output: 2 });
  const before = user.clicks;
  await go(page, 'Diagnostics');
  await scan(page, '1 faulty LED');
  expect(user.clicks - before).toBe(2);

  const named = verdict(page).getByText('Column 16, row 1, blue (chip 4 OUT2, pin 7)');
  for (const shown of [button(page, 'Scan'), named, faultMap(page)]) {
    await expect(shown).toBeInViewport({ ratio: 1 });
  }
  await expect(button(page, 'Blink neighbours')).toBeInViewport({ ratio: 1 });
  await button(page, 'Blink neighbours').click();
  expect(await page.evaluate(() => scrollY)).toBe(0);
  expect(await screens(page)).toBeLessThanOrEqual(2);
  // The blue dies to its left and right, and the one below it, which is on chip 5.
  await expectLit(page, [2 * 16 + 14, 3 * 16 + 5, 4 * 16 + 14]);

  await page.reload();
  await expect(headline(page)).toHaveText('Out of date: scan again');
  await expect(named).toBeVisible();
  await expect(ledOn(faultMap(page), 4, 2)).toHaveAccessibleName(/faulty/);
  await expect(ledOn(faultMap(page), 4, 1)).toHaveAccessibleName(/unknown/);
});

test('a board with no detection gets a printed report of two marked LEDs', async ({ page }) => {
  const user = await watchUser(page);
  await page.goto('./');
  await button(page, 'IKEA Frekvens').click();
  await expectConnected(page);
  await go(page, 'Diagnostics');
  await expect(button(page, 'Check by eye')).toBeVisible();
  await expect(button(page, 'Scan')).toHaveCount(0);
  await expect(page.getByRole('main').getByRole('link', { name: 'Camera' })).toBeVisible();

  await button(page, 'Check by eye').click();
  await cell(page, 2, 4, 'Pattern').click();
  await cell(page, 15, 0, 'Pattern').click();
  for (const lit of [256, 0, 128, 128]) {
    await expect.poll(async () => (await litChannels(page)).length).toBe(lit);
    await page.getByRole('button', { name: /^(Next|Finish)$/ }).click();
  }
  await expect(headline(page)).toHaveText('2 faulty LEDs');
  await expect(verdict(page)).toContainText('seen by eye');
  await expectLit(page, []);
  await button(page, 'Print').click();

  await expect.poll(() => user.printed.length).toBe(1);
  for (const words of ['Seen by eye', '2 faulty LEDs', 'Column 3, row 5', 'Column 16, row 1']) {
    expect(user.printed[0]).toContain(words);
  }
  expect(user.clicks).toBe(10);
});

test('a check by eye passes nothing that was not shown', async ({ page }) => {
  await connectBoard(page, RGB_SIGN);
  await go(page, 'Diagnostics');
  await button(page, 'Check by eye').click();
  await page.keyboard.press('Escape');
  await expect(button(page, 'Next')).toBeDisabled();
  await button(page, 'Show it again').click();
  // While red is shown, a click on the blue die means the red one.
  await ledOn(page.getByRole('grid', { name: 'Pattern' }), 1, 2).click();
  await expect(page.getByRole('list', { name: 'Marked LEDs' })).toContainText('row 1, red');
  await expectAccessible(page, 'main');
  await page.getByRole('button', { name: /^Unmark/ }).click();
  await button(page, 'Skip the rest').click();
  await expect(headline(page)).toHaveText('Not every LED could be tested');
});

test('a dead row and a dead column are each one fault', async ({ page }) => {
  await connectBoard(page, MATRIX);
  await go(page, 'Diagnostics');
  await setFaults(page, { kind: 'dead-row', row: 2 }, { kind: 'dead-output', chip: 1, output: 6 });
  await scan(page, '1 dead row driver, and 1 dead output');
  await expect(faultRows(page)).toContainText([
    /Chip 1 OUT6\s+Dead column/,
    /Scan row 2\s+Dead row/,
  ]);
  await expect(cell(page, 0, 1, 'Fault map')).toHaveAccessibleName(/dead row/);
});
