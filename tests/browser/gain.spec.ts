import type { Page } from '@playwright/test';
import {
  connectVirtual,
  enter,
  expect,
  go,
  ledOn,
  litChannels,
  onBench,
  openTab,
  snapshot,
  statusBar,
  LONG,
  test,
  SLOW,
} from './support.ts';

const card = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const reading = (page: Page, label: string) =>
  page.getByRole('main').locator('dl', { hasText: label }).locator('dd').first();
const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
const expectHeld = (page: Page, words: number[]) =>
  expect.poll(async () => (await snapshot(page)).configuration).toEqual(words);

test('current is set three ways, for the chain or a chip, and never past the rating', async ({
  page,
}) => {
  await connectVirtual(page, { chips: 3 });
  await go(page, 'Gain');
  const refusal = card(page, 'Current').getByRole('alert');
  await expect(reading(page, 'Each lit LED')).toHaveText('Unknown');
  await enter(page, 'Gain', 1.25);
  await expect(refusal).toContainText('needs R-EXT');

  // The datasheet's worked example: a gain of 1.25 is 1100 0000, in bits 9 to 2.
  await enter(page, 'R-EXT', '34k7');
  await enter(page, 'Gain', 1.25);
  await expectHeld(page, [0x1f02, 0x1f02, 0x1f02]);
  await expect(field(page, 'Current')).toHaveValue('25 mA');

  await ledOn(page.getByRole('grid', { name: 'Chips' }), 2, 0).click();
  await enter(page, 'Current', '10');
  await expectHeld(page, [0x1f02, 0x1e02, 0x1f02]);
  await expect(reading(page, 'Each lit LED')).toHaveText('10 mA to 25 mA');
  await openTab(page, 'Register');
  await expect(page.getByRole('table', { name: 'Read back' }).locator('tbody tr')).toHaveText([
    /Chips 1, 3\s*0x1F02\s*0x1F02\s*Matches/,
    /Chip 2\s*0x1E02\s*0x1E02\s*Matches/,
  ]);
  await page.getByRole('button', { name: 'Light all LEDs' }).click();
  await expect
    .poll(async () => (await snapshot(page)).duty.filter((duty) => duty > 0.99).length)
    .toBe(48);

  // 13.72 kΩ is table 14's 50 mA, so a gain of 1.25 is too much: D = 58 gives 59.7 mA.
  await enter(page, 'R-EXT', '13.72k');
  await expect(statusBar(page)).toContainText('Held dark');
  await expect(refusal).toContainText('Lower the gain to 1.180');
  await expect.poll(() => litChannels(page)).toEqual([]);
  await page.getByRole('button', { name: 'Lower the gain' }).click();
  await expect.poll(async () => (await litChannels(page)).length).toBe(48);
  expect((await snapshot(page)).ledMa[0]).toBeCloseTo(59.7, 0);
  await enter(page, 'Gain code', '0xFF');
  await expect(refusal).toContainText('rated 60 mA');
  await expectHeld(page, [0x1eea, 0x1e02, 0x1eea]);

  await openTab(page, 'Gain');
  await page.getByRole('button', { name: 'Drop own settings' }).click();
  await expectHeld(page, [0x1eea, 0x1eea, 0x1eea]);
});

test(
  'each configuration bit reaches the chip, and what it reads back is shown',
  SLOW,
  async ({ page }) => {
    await connectVirtual(page, { chips: 1 });
    await go(page, 'Gain');
    await openTab(page, 'Register');
    const word = page.getByRole('status', { name: 'Configuration word' });
    const readBack = page.getByRole('table', { name: 'Read back' });
    const choose = (name) => page.getByRole('radio', { name }).check();
    const steps = [
      [0x1eaf, () => page.getByRole('switch', { name: 'PWCLK time-out' }).click()],
      [0x1ead, () => page.getByRole('switch', { name: 'Thermal shutdown' }).click()],
      [0x1aad, () => page.getByRole('switch', { name: 'Show new data at once' }).click()],
      [0x3aad, () => openTab(page, 'Grayscale').then(() => choose('16-bit'))],
      [0x2aad, () => page.getByLabel('Counting mode').selectOption('e-PWM, 16 pulses')],
      [0xaaad, () => openTab(page, 'Register').then(() => choose('256-bit'))],
    ] as const;
    for (const [held, change] of steps) {
      await change();
      await expectHeld(page, [held]);
    }
    await expect(word).toHaveText('0xAAAD');
    await expect(readBack).toContainText(/0xAAAD\s*0xAAAD\s*Matches/);

    await openTab(page, 'Grayscale');
    const pwm = page.getByRole('tabpanel');
    await expect(reading(page, 'Refresh rate')).toHaveText('153 Hz');
    await expect(pwm.getByText('inferred', { exact: true })).toBeVisible();
    await enter(page, 'Count to plot', 6400);
    await expect(pwm).toContainText('Lit for 640 µs of 6.55 ms, in 16 pulses.');
    await enter(page, 'PWCLK', '200k');
    await expect(pwm).toContainText('The light will flicker to the eye.');
    await enter(page, 'PWCLK', '10');

    await openTab(page, 'Register');
    await onBench(page, 'Chips', (panel) => enter(panel, 'Junction temperature', 160));
    await page.getByRole('button', { name: 'Read again' }).click();
    await expect(readBack).toContainText(/0xEAAD\s*Matches\s*Too hot/);
    await onBench(page, 'Wires', (panel) =>
      panel.getByLabel('SDO to the').selectOption('Not wired'),
    );
    // The chain's own health check finds this, and takes the button away.
    await expect(page.getByRole('tabpanel')).toContainText(
      'Nothing could be read. SDO is not wired',
    );
  },
);

test('a part with gain and OE takes a current and is dimmed, as the page says', async ({
  page,
}) => {
  await connectVirtual(page, { part: 'TLC5926', chips: 1 });
  await go(page, 'Gain');
  // The datasheet's 52 mA at the power-on gain.
  await enter(page, 'R-EXT', '360R');
  await expect(reading(page, 'Each lit LED')).toHaveText(/^52(\.\d)? mA/);
  await enter(page, 'Current', 26);
  await enter(page, 'Dimming', 25);
  await page.getByRole('button', { name: 'Light all LEDs' }).click();
  const meanMa = parseFloat(await reading(page, 'LED average').innerText());
  expect(meanMa).toBeGreaterThan(5.5);
  expect(meanMa).toBeLessThan(6.6);
  await expect.poll(async () => 26 * (await snapshot(page)).duty[15]).toBeCloseTo(meanMa, 0);
  expect((await snapshot(page)).ledMa[15]).toBeCloseTo(26, 0);
  await enter(page, 'R-EXT', 100);
  await expect(card(page, 'Current').getByRole('alert')).toContainText('rated 120 mA');
  await expect.poll(() => litChannels(page)).toEqual([]);
});

test(
  'a scanned board’s row peak and LED average are what the models measure',
  LONG,
  async ({ page }) => {
    await page.goto('./');
    await page.getByRole('button', { name: 'Handheld Tetris' }).click();
    await go(page, 'Gain');
    await enter(page, 'R-EXT, chips 2–3', 976);
    await enter(page, 'R-EXT, chip 4', 976);
    await expect(reading(page, 'Row peak')).toHaveText('960 mA');
    await page.getByRole('button', { name: 'Light all LEDs' }).click();
    const meanMa = parseFloat(await reading(page, 'LED average').innerText());
    await expect.poll(async () => 20 * (await snapshot(page)).duty[8]).toBeCloseTo(meanMa, 1);
  },
);

test('design help works with no chain, and its resistor cures the false short', async ({
  page,
}) => {
  await go(page, 'Gain');
  await openTab(page, 'R-EXT');
  await expect(reading(page, 'Nearest E96')).toHaveText('34.8 kΩ');
  await openTab(page, 'LED supply');
  await enter(page, 'Lowest forward voltage', 2);
  await enter(page, 'LED supply, VLED', 5);

  // 16 × 3 V × 20 mA, and 3.3 V × 12.5 mA, is 1 W: 55 °C over ambient in a TSSOP24.
  await openTab(page, 'Heat');
  await page.getByRole('combobox', { name: 'Package' }).selectOption('TSSOP24');
  await expect(reading(page, 'Junction temperature')).toHaveText('80 °C');
  await openTab(page, 'LED supply');
  await expect(page.getByRole('tabpanel')).toContainText(/Put 68 Ω in series with each\s+LED/);
  await enter(page, 'Series resistor', 68);
  await expect(page.getByRole('tabpanel')).toContainText('VLED suits these LEDs');
  await enter(page, 'R-EXT', '1k');
  await expect(card(page, 'Current').getByRole('alert')).toContainText('Fit an R-EXT of');
});
