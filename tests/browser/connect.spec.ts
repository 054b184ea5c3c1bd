/** The Connect page with a bridge on a port, and what goes wrong with one in the field. */
import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { loadPreset } from '../../src/lib/board/presets.ts';
import manifest from '../../static/firmware/manifest.json' with { type: 'json' };
import { test } from './desk.ts';
import {
  downloadOf,
  enter,
  expect,
  expectAccessible,
  expectConnected,
  go,
  paintLevel,
  statusBar,
  SLOW,
} from './support.ts';

const PWM = { part: 'STP1612PW05', chips: 3 };
const button = (scope, name) => scope.getByRole('button', { name, exact: true });

async function connect(page) {
  await page.goto('./');
  await button(page, 'Connect a bridge').click();
}

const removeApis = (page, apis) =>
  page.addInitScript((apis) => apis.forEach((api) => delete Navigator.prototype[api]), apis);

test(
  'the guide connects a blank Pico, which gets its picture back after a replug',
  SLOW,
  async ({ page, desk }) => {
    await page.goto('./');
    await button(page, 'Set up a new Pico').click();
    const guide = page.getByRole('dialog');
    const saved = await downloadOf(guide.getByRole('button', { name: 'Download firmware' }));
    expect(saved.equals(await readFile('static/firmware/sinkbench.uf2'))).toBe(true);
    await expectAccessible(page, 'dialog[open]');
    await desk.plugBridge({ ...PWM, firmware: saved });
    await button(guide, 'Choose the port').click();
    await expect(guide).toContainText(`The bridge runs firmware ${manifest.version}`);
    await button(guide, 'Done').click();
    await expectConnected(page);
    await expect(statusBar(page)).toContainText(/Real bridge\s*3 × STP1612PW05/);
    expect(await desk.litChannels()).toEqual([]);
    await go(page, 'Gain');
    await enter(page, 'R-EXT', '34k7');
    await enter(page, 'Gain', 1.25);
    await go(page, 'Paint');
    await paintLevel(page, 21, '50%');
    await expect.poll(() => desk.litChannels()).toEqual([21]);

    await desk.unplug();
    await expect(statusBar(page)).toContainText('Bridge lost');
    await desk.bench.brownOut();
    await desk.replug();
    await expectConnected(page);
    await expect.poll(() => desk.litChannels()).toEqual([21]);
    const { duty, ledMa } = await desk.bench.snapshot();
    expect(duty[21]).toBeCloseTo(0.5, 2);
    expect(ledMa[21]).toBeCloseTo(25, 0);

    await test.step('and when it is dead after a sleep', async () => {
      const opened = [...desk.opened];
      desk.deafenOpenPorts();
      await desk.bench.brownOut();
      await expect.poll(() => desk.opened).toEqual([...opened, 'serial']);
      await expect.poll(() => desk.litChannels()).toEqual([21]);
      await expectConnected(page);
    });

    await test.step('but a blackout outlasts a replug', async () => {
      await page.getByRole('button', { name: 'Blackout' }).click();
      await desk.unplug();
      await expect(statusBar(page)).toContainText('Bridge lost');
      await desk.replug();
      await expectConnected(page);
      expect(await desk.litChannels()).toEqual([]);
    });

    await test.step('and the support log tells of it all', async () => {
      await go(page, 'Connect');
      await button(page, 'Help').click();
      const log = String(await downloadOf(button(page, 'Download the support log')));
      expect(log).toContain(`"firmwareVersion":"${manifest.version}"`);
      expect(log).toContain('"rextOhms":34700');
      expect(log).toMatch(/connected serial[^]*went away[^]*lost serial[^]*connected serial/);
    });

    await test.step('a second tab names the first, and gets the bridge after it', async () => {
      const second = await page.context().newPage();
      await second.goto('./');
      await button(second, 'Connect to the known bridge').click();
      await expect(second.getByRole('alert')).toContainText('Another Sinkbench tab is connected');
      await expect(statusBar(second)).toContainText('Not connected');

      await button(page, 'Disconnect').click();
      await expect
        .poll(() => second.evaluate(async () => (await navigator.locks.query()).held))
        .toEqual([]);
      await button(second, 'Connect to the known bridge').click();
      await expectConnected(second);
    });
  },
);

test('an empty picker, a stranger and a barred port each get their help', async ({
  page,
  desk,
}) => {
  desk.plugStranger();
  await page.addInitScript(() =>
    Object.defineProperty(navigator, 'userAgent', { value: 'Mozilla/5.0 (X11; Linux x86_64)' }),
  );
  await page.clock.install();
  await connect(page);
  await expect(page.getByText('Many carry power only')).toBeVisible();

  // On the page's own clock, so that the machine's load plays no part.
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await button(page, 'List every port').click();
  await expect.poll(() => desk.writes).toBeGreaterThan(0);
  await expect(statusBar(page)).toContainText('Connecting');
  await page.clock.runFor(1900);
  await expect(page.getByRole('alert')).toContainText('does not answer as a Sinkbench bridge');
  await page.clock.resume();

  await desk.plugBridge(PWM);
  desk.denied = true;
  await button(page, 'Connect a bridge').click();
  await expect(page.getByRole('alert')).toContainText(/dialout[^]*udev[^]*Snap/);
  await expect(statusBar(page)).toContainText('Not connected');
});

test('what the wire cannot tell is asked', SLOW, async ({ page, desk }) => {
  await desk.plugBridge({ part: 'STP16DPPS05', chips: 2 });
  await connect(page);
  const which = page.getByRole('region', { name: 'Which part is it?' });
  await expect(which).toContainText('The probe measured 32 bits');
  await expect(which.getByRole('option', { name: 'STP1612PW05' })).toHaveCount(0);
  await which.getByRole('combobox').selectOption('STP16DPPS05');
  await button(which, 'Use this board').click();
  await expectConnected(page);
  await expect(statusBar(page)).toContainText('2 × STP16DPPS05');

  await test.step('and another chain does not get the picture or the R-EXT of the last', async () => {
    await go(page, 'Gain');
    await enter(page, 'R-EXT', '1k');
    await go(page, 'Paint');
    await paintLevel(page, 3, '100%');
    await desk.unplug();
    await desk.plugBridge(PWM);
    await page.getByRole('link', { name: 'Go to Connect' }).click();
    await expect(page.getByText('The project has 2 × STP16DPPS05')).toBeVisible();
    await expect(page.getByText('This board gets a new project')).toBeVisible();
    await button(page, 'Use this board').click();
    await expectConnected(page);
    await expect(statusBar(page)).toContainText(/3 × STP1612PW05\s*Current unknown/);
    expect(await desk.litChannels()).toEqual([]);
  });
});

test('the probe fills in the Board page, and a walk of the LEDs begins at OUT0', async ({
  page,
  desk,
}) => {
  await desk.plugBridge({ board: { chain: [{ part: 'STP08DP05', count: 3 }] } });
  await page.clock.install();
  await connect(page);
  await page.getByRole('link', { name: 'Describe it' }).click();
  await button(page, 'Fill in 3 × STP08DP05').click();
  await expectConnected(page);
  expect(await desk.litChannels()).toEqual([]);
  await page.clock.pauseAt(Date.now() + 60_000);
  await button(page, 'Light the LEDs').click();
  await expect.poll(() => desk.litChannels()).toEqual([0]);
});

test('without Web Serial, WebUSB drives a chain that has no SDO', async ({ page, desk }) => {
  await desk.plugBridge({ part: 'STP16DPS05', chips: 2, faults: [{ kind: 'sdo-unwired' }] });
  await removeApis(page, ['serial']);
  await connect(page);
  const which = page.getByRole('region', { name: 'Which board is this?' });
  await which.getByRole('combobox').selectOption('STP16DPS05');
  await enter(which, 'Chips', 2);
  await button(which, 'Use this board').click();
  await expectConnected(page);
  await expect(page.getByText('Not wired', { exact: true })).toBeVisible();
  await go(page, 'Paint');
  await paintLevel(page, 18, '100%');
  await expect.poll(() => desk.litChannels()).toEqual([18]);
  expect(desk.opened).toEqual(['usb']);

  // The project's word is not taken for it: another board may be on the wires by now.
  await go(page, 'Connect');
  await button(page, 'Disconnect').click();
  await button(page, 'Connect to the known bridge').click();
  const confirm = page.getByRole('region', { name: 'Is this the board on the wires?' });
  await expect(confirm).toContainText('2 × STP16DPS05');
});

test('a browser with neither is told so, and lights LEDs in two clicks', async ({ page }) => {
  await removeApis(page, ['serial', 'usb']);
  await page.goto('./');
  await expect(page.getByText('This browser has neither Web Serial nor WebUSB')).toBeVisible();
  await expect(button(page, 'Connect a bridge')).toHaveCount(0);
  await button(page, 'Start the virtual bench').click();
  await button(page, 'Light the LEDs').click();
  await expect(page.getByRole('img', { name: /^64 of 64 LEDs lit/ })).toBeVisible();
});

test('a board that the first firmware cannot drive waits for the update', async ({
  page,
  desk,
}) => {
  const firmware = gunzipSync(await readFile('tests/firmware/fixtures/sinkbench-1.0.0.uf2.gz'));
  const board = await loadPreset('four-digit-display');
  await desk.plugBridge({ board, firmware });
  await go(page, 'Board');
  await page.getByRole('combobox', { name: 'Preset' }).selectOption(board.name);
  await go(page, 'Connect');
  await button(page, 'Connect a bridge').click();
  await expect(page.getByText('It runs 1.0.0')).toBeVisible();
  const question = page.getByRole('region', { name: 'This board needs newer firmware' });
  await button(question, 'Update the firmware').click();
  const guide = page.getByRole('dialog');
  await button(guide, 'Reboot the bridge into it').click();
  await expect(guide.getByRole('progressbar')).toBeVisible();
  await desk.bench.advance(500);
  expect((await desk.bench.status()).mode).toBe('bootloader');

  await desk.plugBridge({ board });
  await expect(guide).toContainText(`The bridge runs firmware ${manifest.version}`);
  await button(guide, 'Done').click();
  await button(page, 'Use this board').click();
  await expectConnected(page);
  await expect(page.getByText('older firmware')).toHaveCount(0);
});
