/** The Board page: a board from a preset, a file or answers, and that no way in overwrites another. */
import { chooseFile, expectOpen } from './projects-support.ts';
import {
  downloadOf,
  enter,
  expect,
  expectConnected,
  go,
  litChannels,
  openTab,
  snapshot,
  statusBar,
  test,
} from './support.ts';

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const select = (scope, name) => scope.getByRole('combobox', { name, exact: true });
const exported = async (page) => JSON.parse(String(await downloadOf(button(page, 'Export'))));

test('a preset is lit within two clicks of a first visit, and another part overwrites nothing', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.goto('./');
  await button(page, 'Meggy Jr RGB').click();
  await button(page, 'Light the LEDs').click();
  await expect.poll(async () => (await litChannels(page)).length).toBeGreaterThanOrEqual(200);
  expect(await litChannels(page)).toContain(0);
  await expect(statusBar(page)).toContainText(/\d+-bit, \d+ Hz/);

  await test.step('Wire shows its rows on the first screen, and exports them', async () => {
    await go(page, 'Wire');
    const diagram = page.getByRole('slider', { name: 'Timing diagram' });
    await expect(diagram).toBeInViewport({ ratio: 1 });
    await expect(diagram.locator('text').filter({ hasText: /^\d$/ })).toHaveText([...'12345678']);
    await expect(
      page.getByRole('table', { name: 'Commands' }).locator('tbody tr').first(),
    ).toBeInViewport();
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(2 * 768);
    expect(String(await downloadOf(button(page, 'Save entry as VCD')))).toContain(' GP14 $end');
    expect(String(await downloadOf(button(page, 'Save C header')))).toContain('SINKBENCH_ROWS 8');
    await go(page, 'Connect');
  });

  await test.step('Esc blacks out from inside a dialog', async () => {
    await page.getByRole('button', { name: /^Projects:/ }).click();
    await page.keyboard.press('Escape');
    await expect.poll(() => litChannels(page)).toEqual([]);
  });

  await button(page, 'Disconnect').click();
  await select(page, 'Part').selectOption('TLC5916');
  await button(page, 'Start the virtual bench').click();
  await expectOpen(page, '2 × TLC5916');
  await button(page, 'Go back').click();
  await expectOpen(page, 'My project');
  await expect(statusBar(page)).toContainText('Meggy Jr RGB');
});

test('answers become a drawing, a running board and a file', async ({ page }) => {
  await go(page, 'Board');
  const drawing = page.getByRole('img', { name: /^Wiring/ });
  await expect(drawing).toHaveAccessibleName(/GP5, pin 7, to PWCLK, pin 21/);
  await select(page, 'Part').selectOption('STP08DP05');
  await enter(page, 'Chips', 3);
  await enter(page, 'R-EXT', '963R');
  await expect(drawing).toHaveAccessibleName(/GP5, pin 7, to OE, pin 13/);
  await expect(drawing).not.toContainText('74HCT245');
  await openTab(page, 'Signals');
  await enter(page, 'Logic supply, VDD', 5);
  await expect(drawing).toContainText(/4.7 kΩ to 3V3[^]*3.9 kΩ to GND[^]*74HCT245[^]*963 Ω/);
  await page.getByRole('switch', { name: 'LE' }).click();

  await openTab(page, 'Rows');
  await select(page, 'Rows are selected by').selectOption('A transistor on each GPIO');
  await enter(page, 'Rows', 2);
  await openTab(page, 'Supplies');
  await enter(page, 'LED supply, VLED', 4.5);
  await expect(page.getByText('3.3 V cannot turn a row off')).toBeVisible();
  await openTab(page, 'Rows');
  await select(page, 'Rows are selected by').selectOption('A table of my own');
  await page.getByRole('textbox', { name: 'Lines' }).fill('GP7 GP15');
  await button(page, 'Use this table').click();
  await expect(page.getByRole('alert')).toContainText('GP15 is not one of');

  await button(page, 'Try it on the virtual bench').click();
  await expectConnected(page);
  await expect.poll(async () => (await litChannels(page)).length).toBe(48);
  expect((await snapshot(page)).ledMa[47]).toBeCloseTo(20, 0);
  expect(await exported(page)).toMatchObject({
    format: 'sinkbench-board',
    chain: [{ part: 'STP08DP05', count: 3 }],
    rextOhms: 963,
    logicSupplyV: 5,
    invert: ['LE'],
    rows: { lines: ['GP7', 'GP8'], select: ['01', '10'], off: '11' },
  });
});

test('a board file is checked, asks before it replaces a board, and can be undone', async ({
  page,
}) => {
  await go(page, 'Board');
  const open = (file) => chooseFile(page, button(page, 'Open a board file'), JSON.stringify(file));
  await open({ chain: [{ part: 'CAT4016' }], rextOhm: 3000 });
  await expect(page.getByRole('alert')).toContainText('rextOhm');
  await open({ name: '<b>Sign</b>', chain: [{ part: 'CAT4016' }] });
  await expect(statusBar(page)).toContainText('<b>Sign</b>');

  await select(page, 'Preset').selectOption('IKEA Frekvens');
  await button(page.getByRole('dialog'), 'Replace this board').click();
  await expect(statusBar(page)).toContainText('IKEA Frekvens');
  await enter(page, 'Chips', 15);
  await expect(page.getByText('The layout lost 16 LEDs')).toBeVisible();
  await button(page, 'Undo').click();
  expect((await exported(page)).leds).toHaveLength(256);
});
