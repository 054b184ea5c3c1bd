/** The main job through the real firmware image: set the current, paint, break two LEDs, find them. */
import {
  benchPanel,
  breakLed,
  connectVirtual,
  enter,
  expect,
  expectConnected,
  go,
  litChannels,
  paintLevel,
  PARTS,
  snapshot,
  statusBar,
  test,
  SLOW,
} from './support.ts';

/** Each datasheet's R-EXT for 20 mA. */
const REXT = { STP1612PW05: '34k7', STP16DPS05: '976', STP16DPPS05: '1k' };
const PICTURE = new Map([
  [0, 100],
  [21, 50],
  [30, 25],
  [47, 75],
]);

const faultsListed = async (page) =>
  (await page.getByRole('list', { name: /fault/i }).getByRole('listitem').allInnerTexts()).map(
    (text) => text.match(/chip \d+,? OUT\d+/i)[0].replace(',', ''),
  );

for (const part of PARTS) {
  test(
    `${part}: paint, break two LEDs, and scan for exactly those`,
    part === 'STP1612PW05' ? {} : SLOW,
    async ({ page }) => {
      await connectVirtual(page, { part, chips: 3 });
      expect(await litChannels(page)).toEqual([]);

      await go(page, 'Gain');
      await enter(page, 'R-EXT', REXT[part]);
      const gain = part === 'STP1612PW05' ? 1.25 : 1;
      if (gain !== 1) await enter(page, 'Gain', gain);

      await go(page, 'Paint');
      for (const [channel, percent] of PICTURE) await paintLevel(page, channel, `${percent}%`);
      // Bit planes leave a little of each refresh dark, so levels are judged against full scale.
      const percentages = async () => {
        const { duty } = await snapshot(page);
        return new Map(duty.flatMap((d, at) => (d ? [[at, Math.round((100 * d) / duty[0])]] : [])));
      };
      await expect.poll(percentages).toEqual(PICTURE);
      const painted = await snapshot(page);
      expect(painted.duty[0]).toBeGreaterThan(part === 'STP1612PW05' ? 0.999 : 0.8);
      expect(painted.ledMa[0]).toBeCloseTo(20 * gain, 0);
      await expect(benchPanel(page).getByRole('img')).toHaveAccessibleName('4 of 48 LEDs lit');

      await breakLed(page, 2, 5, 'open');
      await breakLed(page, 3, 0, 'short');
      await expect(benchPanel(page).getByRole('img')).toHaveAccessibleName('3 of 48 LEDs lit');
      await go(page, 'Diagnostics');
      await page.getByRole('button', { name: 'Scan', exact: true }).click();
      await expect.poll(() => faultsListed(page)).toEqual(['Chip 2 OUT5', 'Chip 3 OUT0']);

      const after = await snapshot(page);
      expect(after.latches).toBeGreaterThan(painted.latches);
      after.duty.forEach((duty, channel) => expect(duty).toBeCloseTo(painted.duty[channel], 4));
      expect(after).toMatchObject({ inDetectionMode: false, violations: [] });
    },
  );
}

test('the main job can be done by keyboard alone', SLOW, async ({ page }) => {
  const { keyboard } = page;
  const right = (times) => Array(times).fill('ArrowRight');
  async function tabTo(target, key = 'Tab') {
    await target.waitFor();
    for (let presses = 0; presses < 150; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await keyboard.press(key);
    }
    throw new Error(`Tab never reaches ${target}.`);
  }
  async function press(role, name, key?) {
    await tabTo(page.getByRole(role, { name, exact: role === 'link' || name === 'Scan' }), key);
    await keyboard.press('Enter');
  }
  async function type(name, text) {
    await tabTo(page.getByRole('textbox', { name, exact: true }));
    await keyboard.type(`${text}\n`);
  }

  await page.goto('./');
  await press('button', 'Start the virtual bench');
  await expectConnected(page);
  await press('link', 'Gain', 'Shift+Tab');
  await expect(page).toHaveTitle(/^Gain/);
  await type('R-EXT', '34k7');
  await type('Gain', '1.25');

  await press('link', 'Paint', 'Shift+Tab');
  await tabTo(page.getByRole('grid', { name: 'Picture' }));
  for (const key of [...right(1), 'Space', ...right(16), 'Space']) await keyboard.press(key);
  await expect.poll(() => litChannels(page)).toEqual([1, 17]);
  expect((await snapshot(page)).ledMa[17]).toBeCloseTo(25, 0);

  await press('link', 'Diagnostics', 'Shift+Tab');
  await expect(page).toHaveTitle(/^Diagnostics/);
  await tabTo(benchPanel(page).getByRole('button', { name: 'Virtual bench' }));
  await keyboard.press('Enter');
  await tabTo(benchPanel(page).getByRole('grid'));
  for (const key of [...right(24), 'Enter']) await keyboard.press(key);
  await press('button', 'Scan', 'Shift+Tab');
  await expect.poll(() => faultsListed(page)).toEqual(['Chip 2 OUT8']);

  await keyboard.press('Escape');
  await expect(statusBar(page)).toContainText('Blacked out');
  await expect.poll(() => litChannels(page)).toEqual([]);
  await press('button', 'Resume', 'Shift+Tab');
  await expect.poll(() => litChannels(page)).toEqual([1, 17]);
});
