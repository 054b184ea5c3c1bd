import type { Page } from '@playwright/test';
import { createVirtualCamera } from '../../src/lib/virtual/camera/camera.ts';
import { FRAME, test } from './camera-support.ts';
import {
  breakLed,
  connectVirtual,
  expect,
  expectAccessible,
  expectConnected,
  go,
  ledOn,
  litChannels,
  LONG,
  onBench,
  openTab,
  SLOW,
  enter,
} from './support.ts';

/** Some 350 frames, which a busy machine takes its time over. */
const FILMING = { timeout: 200_000 };

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const status = (page: Page, name: string) => page.getByRole('status', { name });

test('maps a board through getUserMedia, and turns the camera off', async ({
  page,
  context,
  desk,
  film,
}) => {
  await desk.plugBridge({ part: 'STP1612PW05', chips: 1 });
  const board = { chain: [{ part: 'STP1612PW05' }] };
  const troubles = { bloom: true, perspective: true, reflections: true };
  const camera = createVirtualCamera(desk.bench, { ...FRAME, board, troubles, scrambled: true });
  film.follow(desk.bench, camera);
  await go(page, 'Connect');
  await button(page, 'Connect a bridge').click();
  await expectConnected(page);
  await go(page, 'Camera');

  await context.grantPermissions([]);
  await button(page, 'Turn the camera on').click();
  await expect(page.getByRole('alert')).toContainText('no permission to use the camera');
  await context.grantPermissions(['camera']);
  await button(page, 'Turn the camera on').click();
  await page.getByRole('switch', { name: 'Light the board for aiming' }).check();
  await expect(status(page, 'Advice')).toContainText('Aim and focus look good');
  const track = await page
    .locator('video')
    .evaluateHandle((video) => video.srcObject.getTracks()[0]);

  await button(page, 'Map the board').click();
  await expect(page.getByRole('dialog')).toContainText('photosensitive epilepsy');
  await button(page, 'Start').click();
  await expect(status(page, 'Result').or(page.getByRole('alert'))).toHaveText(
    '16 LEDs found, on a grid of 4 × 4',
    FILMING,
  );
  expect(await desk.litChannels()).toEqual([]);
  await button(page, 'Use as the layout').click();
  await page.getByRole('link', { name: 'Paint on it' }).click();

  const rows = camera.scene.leds.toSorted((a, b) => a.y - b.y);
  const topLeft = rows.reduce((best, led) => (led.x + led.y < best.x + best.y ? led : best));
  const led = ledOn(page.getByRole('grid', { name: 'Picture' }), 1, topLeft.channel);
  await expect(led).toHaveAccessibleName(/^Column 1, row 1, amber/);
  expect(await track.evaluate(({ readyState }) => readyState)).toBe('ended');
});

test('a dead LED is placed by hand, and the check then finds it', LONG, async ({ page }) => {
  await connectVirtual(page, { chips: 1 });
  await breakLed(page, 1, 5);
  await go(page, 'Camera');
  await expect(button(page, 'Check the LEDs')).toBeDisabled();
  await button(page, 'Turn the camera on').click();
  await button(page, 'Map the board').click();
  await button(page, 'Start').click();
  await expect.poll(async () => (await litChannels(page)).length).toBe(8);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('progressbar')).toBeHidden();
  expect(await litChannels(page)).toEqual([]);

  await button(page, 'Map the board').click();
  await expect(status(page, 'Result')).toHaveText('15 LEDs found, on a grid of 4 × 4', FILMING);
  await go(page, 'Board');
  await go(page, 'Camera');
  await expectAccessible(page, 'main');
  await page.getByRole('combobox', { name: 'Place one by hand' }).selectOption({ index: 1 });
  const photo = page.getByRole('application', { name: 'The LEDs over the photograph' });
  const { width, height } = (await photo.boundingBox())!;
  // The virtual camera's scene is seeded, and has the dead LED at its bottom left.
  await photo.click({ position: { x: 0.267 * width, y: 0.667 * height } });
  await expect(status(page, 'Result')).toHaveText('16 LEDs found, on a grid of 4 × 4');
  await button(page, 'Use as the layout').click();

  await button(page, 'Turn the camera on').click();
  await button(page, 'Check the LEDs').click();
  await button(page, 'Start').click();
  await expect(status(page, 'Verdict')).toHaveText('1 faulty LED', FILMING);
  await expect(page.getByLabel('Faults seen by camera')).toContainText('chip 1 OUT5');
  await expect(page.getByRole('img', { name: 'as the camera saw it' })).toBeVisible();
  await button(page, 'Keep the report').click();
  await expect(page.getByRole('link', { name: 'open the reports' })).toBeVisible();
  await go(page, 'Diagnostics');
  await expect(status(page, 'Verdict').first()).toHaveText('1 faulty LED');
});

test('holds the exposure while it films, and lets it go after', SLOW, async ({ page, context }) => {
  // Chromium's camera that plays a file has no controls. These follow MediaStream Image Capture.
  await page.addInitScript(() => {
    const track = MediaStreamTrack.prototype;
    const { getSettings } = track;
    window.controls = { exposureMode: 'continuous', focusMode: 'continuous' };
    track.getCapabilities = () => ({
      exposureMode: ['manual', 'continuous'],
      whiteBalanceMode: ['manual', 'continuous'],
      focusMode: ['continuous'],
    });
    track.getSettings = function () {
      return { ...getSettings.call(this), exposureTime: 156 };
    };
    track.applyConstraints = async ({ advanced: [wanted] }) => {
      if (wanted.whiteBalanceMode) throw new DOMException('Refused.', 'OperationError');
      Object.assign(window.controls, wanted);
    };
  });
  const controls = () => page.evaluate(() => window.controls);
  await context.grantPermissions(['camera']);
  await connectVirtual(page, { chips: 1 });
  await go(page, 'Camera');
  await page.getByRole('combobox', { name: 'Camera' }).selectOption({ index: 1 });
  await button(page, 'Turn the camera on').click();
  await button(page, 'Map the board').click();
  await button(page, 'Start').click();

  await expect.poll(async () => (await litChannels(page)).length).toBe(8);
  const held = { exposureMode: 'manual', exposureTime: 156, focusMode: 'continuous' };
  expect(await controls()).toEqual(held);
  await button(page, 'Cancel').click();
  await expect.poll(controls).toMatchObject({ exposureMode: 'continuous' });
});

test('a map is corrected by hand, and is not lost without a word', SLOW, async ({ page }) => {
  const isGuarded = () =>
    page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
  await connectVirtual(page, { chips: 1 });
  await go(page, 'Camera');
  await button(page, 'Turn the camera on').click();
  await button(page, 'Map the board').click();
  await button(page, 'Start').click();
  await expect(status(page, 'Result')).toHaveText('16 LEDs found, on a grid of 4 × 4', FILMING);
  await go(page, 'Board');
  expect(await isGuarded()).toBe(true);
  await go(page, 'Camera');

  const photo = page.getByRole('application', { name: 'The LEDs over the photograph' });
  const { x, y, width, height } = (await photo.boundingBox())!;
  const at = (across: number, down: number) => ({ x: across * width, y: down * height });
  // The virtual camera's scene is seeded, and has this LED at its bottom left.
  const [from, to] = [at(0.267, 0.667), at(0.1, 0.9)];
  const selected = page.getByText('Selected:');
  await page.mouse.move(x + from.x, y + from.y);
  await page.mouse.down();
  await page.mouse.move(x + to.x, y + to.y, { steps: 3 });
  await page.mouse.up();
  await photo.click({ position: from });
  await expect(selected).toBeHidden();
  await photo.click({ position: to });
  await expect(selected).toContainText('OUT5');

  await button(page, 'Take off').click();
  await page.getByRole('switch', { name: 'These outputs have no LED' }).check();
  await button(page, 'Use as the layout').click();
  await expect(page.getByText('The map is now the board’s layout')).toBeVisible();
  await expect(page.getByText('its map was discarded')).toBeHidden();
  expect(await isGuarded()).toBe(false);

  await page.getByRole('switch', { name: 'Also try outputs that the layout leaves out' }).check();
  await button(page, 'Turn the camera on').click();
  await button(page, 'Map the board').click();
  await button(page, 'Start').click();
  await expect(status(page, 'Result')).toHaveText('16 LEDs found, on a grid of 4 × 4', FILMING);

  await go(page, 'Board');
  await enter(page, 'Chips', 2);
  await go(page, 'Camera');
  await expect(page.getByText('its map was discarded')).toBeVisible();
});

test('a scan that is refused does not cost the camera’s result', SLOW, async ({ page }) => {
  await connectVirtual(page, { chips: 1 });
  await go(page, 'Camera');
  await button(page, 'Turn the camera on').click();
  await button(page, 'Map the board').click();
  await button(page, 'Start').click();
  await expect(status(page, 'Result')).toHaveText('16 LEDs found, on a grid of 4 × 4', FILMING);

  // The map waits meanwhile, and must not take these back.
  await go(page, 'Gain');
  await enter(page, 'R-EXT', '34.7k');
  // Less than the 20 mA of one LED, which a scan cannot dim.
  await enter(page, 'Supply limit', '10 mA');
  await go(page, 'Camera');
  await button(page, 'Use as the layout').click();

  await breakLed(page, 1, 5);
  await button(page, 'Turn the camera on').click();
  await button(page, 'Check the LEDs').click();
  await button(page, 'Start').click();
  await expect(page.getByRole('alert')).toContainText('past the supply limit', FILMING);
  await expect(status(page, 'Verdict')).toHaveText('1 faulty LED');
  await expect(page.getByLabel('Faults seen by camera')).toContainText('chip 1 OUT5');
});

test('a cable that is pulled while filming is told of until it is back', LONG, async ({ page }) => {
  const cable = (name: string) =>
    onBench(page, 'Wires', (panel) => panel.getByRole('button', { name }).click());
  const error = page.getByRole('main').getByRole('alert').filter({ hasText: 'unplugged' });
  await connectVirtual(page, { chips: 4 });
  await go(page, 'Camera');
  await button(page, 'Turn the camera on').click();
  await button(page, 'Map the board').click();
  await button(page, 'Start').click();
  await cable('Pull the USB cable');
  await expect(error.first()).toBeVisible();
  await cable('Plug the cable in');
  await expectConnected(page);
  await expect(error).toHaveCount(0);
});

test(
  'what the camera saw outlasts a scan, and a pass does not outlast a dark board',
  LONG,
  async ({ page }) => {
    const plant = (faults) => page.evaluate((all) => window.virtualBench.setFaults(all), faults);
    const verdict = status(page, 'Verdict').first();
    async function check() {
      await go(page, 'Camera');
      await button(page, 'Turn the camera on').click();
      await button(page, 'Check the LEDs').click();
      await button(page, 'Start').click();
    }
    await connectVirtual(page, { chips: 1 });
    await go(page, 'Camera');
    await button(page, 'Turn the camera on').click();
    await button(page, 'Map the board').click();
    await button(page, 'Start').click();
    await expect(page.getByRole('application')).toBeVisible(FILMING);
    await page.keyboard.press('Tab');
    await expect(page.getByRole('application')).toBeFocused();
    await button(page, 'Use as the layout').click();
    await button(page, 'Map the board').click();
    await button(page, 'Keep the present layout').click(FILMING);

    await plant([{ kind: 'dim', chip: 1, output: 3, share: 0.2 }]);
    await go(page, 'Diagnostics');
    await check();
    await expect(verdict).toHaveText('1 faulty LED', FILMING);
    await go(page, 'Board');
    await openTab(page, 'Supplies');
    await enter(page, 'LED supply, VLED', '3.3');
    await go(page, 'Diagnostics');
    await button(page, 'Scan').click();
    await expect(verdict).toHaveText('The LEDs passed, but the board needs a look');

    await plant([]);
    await check();
    await expect(verdict).toContainText('All 16 LEDs passed', FILMING);
    await button(page, 'Back to the camera').click();
    await plant(Array.from({ length: 16 }, (_, output) => ({ kind: 'open', chip: 1, output })));
    await button(page, 'Check the LEDs').click();
    await expect(page.getByRole('alert')).toBeVisible(FILMING);
    await go(page, 'Diagnostics');
    await expect(page.getByText('A later check by camera failed').first()).toBeVisible();
  },
);
