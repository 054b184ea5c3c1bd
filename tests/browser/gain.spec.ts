import type { Page } from '@playwright/test';
import {
  connectVirtual,
  enter,
  expect,
  expectAccessible,
  go,
  onBench,
  snapshot,
  test,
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
  await field(page, 'Gain').press('Escape');
  await enter(page, 'R-EXT', '34k7');
  await enter(page, 'Gain', 1.25);
  await expectHeld(page, [0x1f02, 0x1f02, 0x1f02]);
  await expect(field(page, 'Current')).toHaveValue('25 mA');

  await page.getByRole('gridcell', { name: /^Chip 2 OUT0\b/ }).click();
  await enter(page, 'Current', '10');
  await expectHeld(page, [0x1f02, 0x1e02, 0x1f02]);
  await expect(reading(page, 'Each lit LED')).toHaveText('10 mA to 25 mA');
  await expect(page.getByRole('table', { name: 'Read back' }).locator('tbody tr')).toHaveText([
    /Chips 1, 3\s*0x1F02\s*0x1F02\s*Matches/,
    /Chip 2\s*0x1E02\s*0x1E02\s*Matches/,
  ]);
  await page.getByRole('button', { name: 'Light all LEDs' }).click();
  await expect
    .poll(async () => (await snapshot(page)).duty.filter((duty) => duty > 0.99).length)
    .toBe(48);

  // 13.72 kΩ is table 14's 50 mA, so a gain of 1.25 must give way: D = 58 gives 59.7 mA.
  await enter(page, 'R-EXT', '13.72k');
  await expect(page.getByText('Gain was lowered to 1.180')).toBeVisible();
  await enter(page, 'Gain code', '0xFF');
  await expect(refusal).toContainText('rated 60 mA');
  await expectHeld(page, [0x1eea, 0x1e02, 0x1eea]);
  await expectAccessible(page, 'main');

  await page.getByRole('button', { name: 'Drop own settings' }).click();
  await expectHeld(page, [0x1eea, 0x1eea, 0x1eea]);
});

test('each configuration bit reaches the chip, and what it reads back is shown', async ({
  page,
}) => {
  await connectVirtual(page, { chips: 1 });
  await go(page, 'Gain');
  const word = page.getByRole('status', { name: 'Configuration word' });
  const readBack = page.getByRole('table', { name: 'Read back' });
  const steps = [
    [0x1eaf, () => page.getByRole('switch', { name: 'PWCLK time-out' }).click()],
    [0x1ead, () => page.getByRole('switch', { name: 'Thermal shutdown' }).click()],
    [0x1aad, () => page.getByRole('switch', { name: 'Show new data at once' }).click()],
    [0x3aad, () => card(page, 'PWM and flicker').getByRole('radio', { name: '16-bit' }).check()],
    [0x2aad, () => page.getByLabel('Counting mode').selectOption('e-PWM, 16 pulses')],
    [0xaaad, () => page.getByRole('radio', { name: '256-bit' }).check()],
  ] as const;
  for (const [held, change] of steps) {
    await change();
    await expectHeld(page, [held]);
  }
  await expect(word).toHaveText('0xAAAD');
  await expect(readBack).toContainText(/0xAAAD\s*0xAAAD\s*Matches/);

  const pwm = card(page, 'PWM and flicker');
  await expect(reading(page, 'Refresh rate')).toHaveText('153 Hz');
  await expect(pwm.getByText('inferred', { exact: true })).toBeVisible();
  await enter(page, 'Count to plot', 6400);
  await expect(pwm).toContainText('Lit for 640 µs of 6.55 ms, in 16 pulses.');
  await enter(page, 'PWCLK', '200k');
  await expect(pwm).toContainText('The light will flicker to the eye.');
  await enter(page, 'PWCLK', '10');

  await onBench(page, 'Chips', (panel) => enter(panel, 'Junction temperature', 160));
  await page.getByRole('button', { name: 'Read again' }).click();
  await expect(readBack).toContainText(/0xEAAD\s*Matches\s*Too hot/);
  await onBench(page, 'Wires', (panel) => panel.getByLabel('SDO to the').selectOption('Not wired'));
  await page.getByRole('button', { name: 'Read again' }).click();
  await expect(card(page, 'Configuration register')).toContainText(
    'Nothing could be read. SDO is not wired',
  );
});

test('an on-off part gets its current from R-EXT, and is dimmed through OE', async ({ page }) => {
  await connectVirtual(page, { part: 'STP16DPS05', chips: 1 });
  await go(page, 'Gain');
  await enter(page, 'R-EXT', '488R');
  await expect(reading(page, 'Each lit LED')).toHaveText('40 mA');
  await enter(page, 'OE dimming', 25);
  await page.getByRole('button', { name: 'Light all LEDs' }).click();
  const meanMa = parseFloat(await reading(page, 'On average').innerText());
  expect(meanMa).toBeGreaterThan(9);
  expect(meanMa).toBeLessThanOrEqual(10);
  await expect.poll(async () => 40 * (await snapshot(page)).duty[15]).toBeCloseTo(meanMa, 1);
  await enter(page, 'R-EXT', 150);
  await expect(card(page, 'Current')).toContainText('rated 100 mA');
});

test('wiring and design help follow the part, with no chain', async ({ page }) => {
  for (const [part, gate, e96, atLeast, atMost] of [
    ['STP16DPS05', 'OE', '976 Ω', '2.16 V', '4.2 V'],
    ['STP16DPPS05', 'OE', '1 kΩ', '2.35 V', '4.3 V'],
    ['STP1612PW05', 'PWCLK', '34.8 kΩ', '3 V', '4.3 V'],
  ]) {
    await go(page, 'Connect');
    const wiring = card(page, 'Wiring');
    await wiring.getByLabel('Drawing for').selectOption(part);
    await expect(wiring).toContainText('Run VDD at 3.3 V, not 5 V');
    await expect(wiring.getByRole('img', { name: part })).toHaveAccessibleName(
      new RegExp(`GP5, pin 7, to ${gate}, pin 21`),
    );
    await go(page, 'Gain');
    await page.getByRole('combobox', { name: 'Part' }).selectOption(part);
    await enter(page, 'Lowest forward voltage', 2);
    await expect(reading(page, 'Nearest E96')).toHaveText(e96);
    await expect(reading(page, 'VLED at least')).toHaveText(atLeast);
    await expect(reading(page, 'VLED at most')).toHaveText(atMost);
  }

  // 16 × 3 V × 20 mA, and 3.3 V × 12.5 mA, is 1 W: 55 °C over ambient in a TSSOP24.
  const design = card(page, 'Design help');
  await enter(page, 'LED supply, VLED', 5);
  await expect(reading(page, 'Junction temperature')).toHaveText('80 °C');
  await expect(design).toContainText('Put 68 Ω in series with each LED');
  await enter(page, 'Series resistor', 68);
  await expect(design).toContainText('VLED suits these LEDs');
  await enter(page, 'R-EXT', '1k');
  await expect(card(page, 'Current').getByRole('alert')).toContainText('light nothing');
});
