/** The shell on the virtual bench: the panel's controls, the status bar, and a hidden tab. */
import {
  benchPanel,
  connectVirtual,
  enter,
  expect,
  expectConnected,
  go,
  ledOn,
  litChannels,
  onBench,
  openTab,
  paintLevel,
  snapshot,
  statusBar,
  LONG,
  test,
  SLOW,
} from './support.ts';

const button = (scope, name) => scope.getByRole('button', { name, exact: true });

test('heat, supply and cable act on the models', SLOW, async ({ page }) => {
  await connectVirtual(page, { chips: 2 });
  await go(page, 'Gain');
  await enter(page, 'R-EXT', '69k4');
  await go(page, 'Paint');
  for (const channel of [0, 16]) await paintLevel(page, channel, '100%');
  const firstLedMa = async () => Math.round((await snapshot(page)).ledMa[0]);
  await expect.poll(() => litChannels(page)).toEqual([0, 16]);
  expect(await firstLedMa()).toBe(10);

  await onBench(page, 'Chips', async (panel) => {
    await enter(panel, 'Chip', 2);
    await enter(panel, 'Junction temperature', 155);
    await expect.poll(() => litChannels(page)).toEqual([0]);
    await button(panel, 'Mend everything').click();
    await expect.poll(() => litChannels(page)).toEqual([0, 16]);
  });
  await onBench(page, 'Board', async (panel) => {
    await enter(panel, 'Fitted R-EXT', '34k7');
    await expect.poll(firstLedMa).toBe(20);
    await enter(panel, 'Supply resistance', 100);
    await expect.poll(firstLedMa).toBeLessThan(10);
    await enter(panel, 'LED supply', 1);
    await expect.poll(firstLedMa).toBe(0);
    await button(panel, 'Mend everything').click();
    await expect.poll(firstLedMa).toBe(10);

    await button(panel, 'Pull the USB cable').click();
    await expect(statusBar(page)).toContainText('Bridge lost');
    await expect.poll(() => litChannels(page)).toEqual([]);
    await button(panel, 'Brown out every chip').click();
    // The datasheet's power-on word.
    await expect.poll(async () => (await snapshot(page)).configuration).toEqual([0x1eac, 0x1eac]);
    await button(panel, 'Plug the cable in').click();
    await expectConnected(page);
    await expect.poll(() => litChannels(page)).toEqual([0, 16]);
  });

  await test.step('a supply limit is off until set, and shows when it acts', async () => {
    await openTab(page, 'Patterns');
    await button(page, 'All on').click();
    await expect(statusBar(page)).toContainText(/≈ 32\d mA/);
    await expect(statusBar(page)).not.toContainText('Supply limit');
    await go(page, 'Board');
    await openTab(page, 'Supplies');
    await enter(page, 'Supply limit', '100 mA');
    await expect(statusBar(page)).toContainText(/Supply limit: dimmed to 3[01]%/);
    const averageMa = async () => {
      const { duty, ledMa } = await snapshot(page);
      return duty.reduce((sum, share, channel) => sum + share * ledMa[channel], 0);
    };
    await expect.poll(averageMa).toBeLessThanOrEqual(100.01);
    expect(await averageMa()).toBeGreaterThan(90);
  });
});

test('wiring faults, timing reports and another board', SLOW, async ({ page }) => {
  await connectVirtual(page, { chips: 2 });
  await onBench(page, 'Wires', (panel) =>
    panel.getByLabel('SDO to the').selectOption('Stuck high'),
  );
  await button(page, 'Probe again').click();
  await expect(page.getByRole('main')).toContainText(/stuck high/i);
  await onBench(page, 'Wires', (panel) => panel.getByLabel('SDO to the').selectOption('Wired'));

  // Data changes as CLK falls, so crossed wires leave it no hold time.
  await expect(benchPanel(page)).not.toContainText('Timing broken');
  await onBench(page, 'Wires', (panel) => panel.getByLabel('CLK and SDI').selectOption('Crossed'));
  await button(page, 'Probe again').click();
  await expect(benchPanel(page)).toContainText('Timing broken');
  await onBench(page, 'Models', (panel) =>
    expect(panel).toContainText(/change of SDI.*needs 5 ns/),
  );

  await benchPanel(page).getByRole('button', { name: 'Virtual bench' }).click();
  await benchPanel(page).getByRole('radio', { name: 'Board' }).check();
  await benchPanel(page).getByRole('combobox', { name: 'Part' }).selectOption('STP16DPS05');
  await expect(statusBar(page)).toContainText(/Virtual\s*2 × STP16DPS05/);
  expect(await snapshot(page)).toMatchObject({ configuration: null, violations: [] });

  // The bench follows the project's board.
  await benchPanel(page).getByRole('button', { name: 'Virtual bench' }).click();
  await go(page, 'Board');
  await enter(page.getByRole('main'), 'Chips', 3);
  await expect(benchPanel(page).getByRole('img')).toHaveAccessibleName(/of 48 LEDs/);
  await expectConnected(page);
  expect((await snapshot(page)).duty).toHaveLength(48);

  await go(page, 'Connect');
  await button(page, 'Disconnect').click();
  await expect(benchPanel(page)).toHaveCount(0);
  await expect.poll(() => page.workers().filter((w) => !w.url().includes('ticker'))).toEqual([]);
});

test("a preset's LEDs take faults where they sit", LONG, async ({ page }) => {
  await go(page, 'Connect');
  await button(page, 'Sweet Sixteen').click();
  await expectConnected(page);
  const strip = benchPanel(page).getByRole('img');
  await expect(strip).toHaveAccessibleName(/^0 of \d+ LEDs lit/);
  await onBench(page, 'LEDs', async (panel) => {
    const led = ledOn(panel.getByRole('grid'), 2, 3);
    await panel.getByRole('radio', { name: 'Stuck on' }).check();
    await led.click();
    await expect(led).toHaveAccessibleName(/on 100% of the time.*stuck on/);
    await expect(strip).toHaveAccessibleName(/^1 of/);
    await panel.getByRole('radio', { name: 'Mend' }).check();
    await led.click();
    await expect(strip).toHaveAccessibleName(/^0 of/);
  });
});

test(
  "a pattern plays on with the page's timers stopped, as in a hidden tab",
  LONG,
  async ({ page }) => {
    await page.addInitScript(() => {
      for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame']) {
        const start = window[name];
        window[name] = (call, ms) => start((...args) => window.hidden || call(...args), ms);
      }
    });
    await connectVirtual(page, { chips: 1 });
    await go(page, 'Paint');
    await openTab(page, 'Patterns');
    await button(page, 'Walking channel').click();
    await page.evaluate('window.hidden = true');
    const seen = new Set();
    const framesSeen = async () => seen.add(String(await litChannels(page))).size;
    await expect.poll(framesSeen, { intervals: [100] }).toBeGreaterThan(4);
  },
);
