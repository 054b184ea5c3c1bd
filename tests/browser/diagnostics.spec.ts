import type { Page } from '@playwright/test';
import { test } from './desk.ts';
import {
  button,
  cell,
  expectLit,
  faultMap,
  faultRows,
  headline,
  openDiagnostics,
  panel,
  scan,
  setFaults,
  verdict,
} from './diagnostics-support.ts';
import {
  breakLed,
  enter,
  expect,
  expectAccessible,
  expectConnected,
  go,
  litChannels,
  onBench,
  openTab,
  snapshot,
  LONG,
  SLOW,
} from './support.ts';

const UNTESTED = 'The LEDs could not be tested';
const PARTLY = 'Not every LED could be tested';
const SUPPLY = 'Likely a supply or wiring fault';
const STALE = 'Out of date: scan again';
const open = (chip: number, output: number) => ({ kind: 'open', chip, output });
const setElectrical = (page: Page, changes: object) =>
  page.evaluate((changes) => window.virtualBench.setElectrical(changes), changes);

for (const part of ['STP1612PW05', 'STP16DPPS05']) {
  test(
    `${part}: every fault of the bench gets its verdict, and none is called good`,
    part === 'STP1612PW05' ? {} : LONG,
    async ({ page }) => {
      await openDiagnostics(page, part, 3);
      await scan(page, 'All 48 LEDs passed');
      const hot =
        part === 'STP1612PW05'
          ? [PARTLY, 'Chip 2: the thermal flag']
          : ['Likely a voltage, supply or wiring fault', 'Chip 2: every'];
      for (const [fault, expected, cause] of [
        [{ kind: 'sdo-stuck', level: 1 }, UNTESTED, 'stuck high'],
        [
          { kind: 'short', chip: 3, output: 15 },
          '1 faulty LED',
          'Chip 3 OUT15, pin 20: open or shorted',
        ],
        [{ kind: 'sdo-unwired' }, UNTESTED, 'SDO is not wired'],
        [{ kind: 'intermittent', chip: 1, output: 0 }, '1 intermittent LED', 'Chip 1 OUT0, pin 5'],
        [{ kind: 'broken-link', chip: 2 }, UNTESTED, 'Look for a break'],
        [{ kind: 'le-dead', chip: 3 }, PARTLY, 'Check LE at chip 3'],
        [{ kind: 'no-detection' }, UNTESTED, 'registers with no detection'],
        [{ kind: 'heat', chip: 2, junctionC: 190 }, ...hot],
        [{ kind: 'line-limit', maxClockHz: 500_000 }, UNTESTED, 'The line is unstable'],
      ] as [object, string, string][]) {
        await setFaults(page, fault);
        await scan(page, expected);
        await expect(verdict(page)).toContainText(cause);
        if (expected !== UNTESTED) continue;
        await expect(faultMap(page).getByRole('gridcell', { name: 'unknown' })).toHaveCount(48);
      }
      await setFaults(page, { kind: 'sagging-supply', ohms: 5 });
      await button(page, 'Scan').click();
      await expect(verdict(page)).toContainText('The supply sags');
      await expect(headline(page)).not.toContainText('All');
      await setFaults(page);
      await setElectrical(page, { ledSupplyV: 0 });
      await scan(page, SUPPLY);
      await expect(faultRows(page)).toHaveCount(0);
      await setElectrical(page, { ledSupplyV: 3.3 });
      await scan(page, 'All 48 LEDs passed');
      expect(await snapshot(page)).toMatchObject({ inDetectionMode: false, violations: [] });
    },
  );
}

test(
  'on a long chain the map goes to the fault, and a dead chip is one finding',
  LONG,
  async ({ page }) => {
    await openDiagnostics(page, 'STP16DPS05', 80);
    const deadChip = Array.from({ length: 16 }, (_, output) => open(80, output));
    await setFaults(page, open(70, 5), ...deadChip);
    await scan(page, `${SUPPLY}, and 1 faulty LED`);
    await expect(faultRows(page)).toContainText(['Chip 70 OUT5, pin 10']);
    await expect(verdict(page)).toContainText('Chip 80: every output fails');
    await expect(cell(page, 70, 5)).toBeInViewport();
  },
);

test('a pass does not outlive the board, the settings or the connection', async ({ page }) => {
  await page.clock.install();
  await openDiagnostics(page, 'STP16DPS05', 1);
  const changes = {
    'virtual board has been changed': () => breakLed(page, 1, 3),
    'description has changed': async () => {
      await go(page, 'Gain');
      await enter(page, 'R-EXT', '1k');
      await go(page, 'Diagnostics');
    },
    'more than 5 minutes old': () => page.clock.setSystemTime(Date.now() + 6 * 60_000),
    'no longer connected': () =>
      onBench(page, 'Wires', (panel) => panel.getByRole('button', { name: /Pull/ }).click()),
  };
  for (const [reason, change] of Object.entries(changes)) {
    await setFaults(page);
    await scan(page, 'All 16 LEDs passed');
    await change();
    await expect(headline(page)).toHaveText(STALE);
    await expect(verdict(page)).toContainText(reason);
    await expect(cell(page, 1, 0)).toHaveAccessibleName(/unknown/);
  }
});

test(
  'a wrong length leads to the probe, and bad wires to a safe clock',
  SLOW,
  async ({ page, desk }) => {
    await desk.plugBridge({ part: 'STP1612PW05', chips: 2 });
    await go(page, 'Connect');
    await button(page, 'Connect a bridge').click();
    await expectConnected(page);
    await desk.unplug();
    await desk.plugBridge({ part: 'STP1612PW05', chips: 3 });
    await button(page, 'Keep the project’s').click();
    await go(page, 'Diagnostics');
    await scan(page, UNTESTED);
    await expect(verdict(page)).toContainText('the chain has 3 chips, not 2');
    await expect(verdict(page)).not.toContainText('virtual');
    await button(page, 'See what is connected').click();
    await button(page, 'Use 3 × STP1612PW05').click();
    await expect(panel(page, 'Probe')).toContainText('Found 3 chips');
    await scan(page, 'All 48 LEDs passed');

    await desk.bench.setFaults([{ kind: 'line-limit', maxClockHz: 4_000_000 }]);
    await openTab(page, 'Link test');
    await button(page, 'Test the link').click();
    await expect(headline(page)).toHaveText(STALE);
    await expect(page.getByRole('row', { name: /^3 MHz/ })).toContainText('none');
    await expect(page.getByRole('row', { name: /^5 MHz/ })).not.toContainText('none');
    await button(page, 'Scan').click();
    await expect(verdict(page)).toContainText('Data is damaged at 5 MHz');
    await button(page, 'Find a safe clock').click();
    await button(page, 'Use 2 MHz').click();
    await scan(page, 'All 48 LEDs passed');
  },
);

test('a fault blinks, or its neighbours do, and a pattern takes over', async ({ page }) => {
  await openDiagnostics(page, 'STP16DPS05', 2);
  await setFaults(page, open(2, 0), open(2, 1));
  await scan(page, '2 faulty LEDs');
  await button(faultRows(page).first(), 'Blink').click();
  await expectLit(page, [16]);
  await expectLit(page, []);
  await button(page, 'Blink neighbours').click();
  await expectLit(page, [15]);
  await cell(page, 1, 7).click();
  await expectLit(page, [7]);
  await openTab(page, 'Patterns');
  await button(page, 'All on').click();
  await expectLit(page, [...Array(32).keys()]);
  await expectAccessible(page, 'main');
});

test('empty outputs are marked by hand or by a reference, and hide no other fault', async ({
  page,
}) => {
  await openDiagnostics(page, 'STP16DPPS05', 2);
  const empty = [open(1, 15), open(2, 14), open(2, 15)];
  await setFaults(page, ...empty);
  await scan(page, '3 faulty LEDs');
  await page.getByRole('radio', { name: 'Mark not fitted' }).check();
  await cell(page, 1, 15).click();
  await expect(headline(page)).toHaveText(STALE);
  await scan(page, '2 faulty LEDs');
  await button(page, 'Use this board as the reference').click();
  await button(page, 'Mark and scan').click();
  await expect(headline(page)).toHaveText('All 29 fitted LEDs passed');
  await expect(cell(page, 2, 14)).toHaveAccessibleName(/not fitted/);
  await setFaults(page, ...empty, open(2, 13));
  await scan(page, '1 faulty LED');
  await button(page, 'Clear the marks').click();
  await scan(page, '4 faulty LEDs');
});

test('a sweep and the voltages explain faults, within the supply limit', async ({ page }) => {
  await openDiagnostics(page, 'STP1612PW05', 1);
  await go(page, 'Gain');
  await enter(page, 'R-EXT', '34.7k');
  await enter(page, 'Supply limit', '200 mA');
  await go(page, 'Diagnostics');
  const odd = (output: number, forwardV: number) => ({
    kind: 'forward-voltage',
    chip: 1,
    output,
    forwardV,
  });
  await setElectrical(page, { ledSupplyV: 3.3 });
  await setFaults(page, open(1, 0), odd(1, 3.1), odd(2, 1.1));
  await page.getByRole('switch', { name: 'Sweep the gain' }).click();
  await scan(page, '1 faulty LED');
  await expect(faultRows(page)).toContainText(['a hard fault']);
  await expect(verdict(page)).toContainText('1 LED passed, but would lack headroom');
  await expect(verdict(page)).toContainText('1 LED passed, but would read as shorted');
  expect((await snapshot(page)).peakMa).toBeLessThanOrEqual(200);

  await go(page, 'Board');
  await openTab(page, 'Supplies');
  await enter(page, 'LED supply, VLED', '5');
  await enter(page, 'Lowest forward voltage', '2');
  await go(page, 'Diagnostics');
  await expect(page.getByText('may read as shorted while healthy')).toBeVisible();
});

for (const [part, kind] of [
  ['STP1612PW05', 'le-dead'],
  ['STP16DPS05', 'broken-link'],
]) {
  test(`${part}: with no SDO, the guided test finds a ${kind} in three questions`, async ({
    page,
  }) => {
    await openDiagnostics(page, part, 7);
    await setFaults(page, { kind: 'sdo-unwired' }, { kind, chip: 6 });
    await scan(page, UNTESTED);
    await button(page, 'Find the first bad chip').click();
    const guided = panel(page, 'Guided test');
    for (const number of [1, 2, 3]) {
      await expect(guided).toContainText(`Question ${number} of`);
      const [, first, last = first] = /chips? (\d+)(?: to (\d+))?/.exec(await guided.innerText())!;
      const asked = [1, 2, 3, 4, 5, 6, 7].slice(Number(first) - 1, Number(last));
      const following = asked.filter((chip) => chip < 6);
      const litChips = async () => (await litChannels(page)).map((channel) => (channel >> 4) + 1);
      await expect.poll(litChips).toEqual(following);
      await button(guided, following.length === asked.length ? 'Yes' : 'No').click();
    }
    await expect(guided).toContainText('Chip 6 is the first that does not follow');
    await expectLit(page, []);
  });
}

test(
  'a watch logs a flaky joint, heat and a brown-out, and forgets none',
  SLOW,
  async ({ page }) => {
    await openDiagnostics(page, 'STP1612PW05', 2);
    const { configuration } = await snapshot(page);
    await openTab(page, 'Watch');
    const watch = panel(page, 'Watch');
    const timeline = watch.getByRole('list', { name: 'Timeline' });
    await enter(watch, 'Scan every', '0.5');
    await button(watch, 'Start watching').click();
    await expect(headline(page)).toHaveText('All 32 LEDs passed');

    // A scan writes the configuration too, so a brown-out within one is mended unseen.
    await expect(async () => {
      await page.evaluate(() => window.virtualBench.brownOut(2));
      await expect(timeline).toContainText('Chip 2: configuration lost', { timeout: 3000 });
    }).toPass();
    await expect.poll(async () => (await snapshot(page)).configuration).toEqual(configuration);
    await setFaults(page, open(1, 4));
    await expect(timeline).toContainText('Chip 1 OUT4, pin 9 failed');
    await setFaults(page, { kind: 'heat', chip: 2, junctionC: 160 });
    await expect(timeline).toContainText('Chip 2: thermal flag set');
    await setFaults(page);
    await expect(timeline).toContainText('Chip 2: thermal flag clear');
    await expect(cell(page, 1, 4)).toHaveAccessibleName(/intermittent/);
    await expect(verdict(page)).toContainText('Chip 2: the thermal flag was set earlier');

    await button(watch, 'Stop watching').click();
    await expect(button(watch, 'Clear the timeline')).toBeVisible();
    await scan(page, 'All 32 LEDs passed');
    await expect(page.getByText('One scan does not clear a flaky joint')).toBeVisible();
    await button(watch, 'Start watching').click();
    await page.keyboard.press('Escape');
    await expect(watch).toContainText('Blackout stopped the watch');
  },
);
