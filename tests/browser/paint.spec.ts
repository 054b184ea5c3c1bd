/** The Paint page, judged by what the chip models measure on their pins. */
import {
  cellPoint,
  choose,
  clickCell,
  dotsGif,
  drop,
  expectTicks,
  led,
  litTicks,
  picture,
  startPainting,
  unfold,
} from './paint-support.ts';
import { button, chooseFile, downloaded, expectOpen, exported } from './projects-support.ts';
import { enter, expect, expectAccessible, go, litChannels, snapshot, test } from './support.ts';

const FULL = 4095;
const OFTEN = { intervals: [30] };
const RING = JSON.stringify({ n: 'ring', width: 3, height: 3, map: [0, 1, 2, 7, -1, 3, 6, 5, 4] });
const DOTS = dotsGif([
  { x: 0, y: 0, centiseconds: 20 },
  { x: 1, y: 1, centiseconds: 30, clears: true },
  { x: 3, y: 2, centiseconds: 0 },
]);

test('the tools work by mouse and by keyboard, and the LEDs follow mid-stroke', async ({
  page,
}) => {
  await startPainting(page, { chips: 1 });
  await enter(page, 'Brush level', 1000);
  await led(page, 1, 0).hover();
  await page.mouse.down();
  await led(page, 1, 2).hover();
  await expectTicks(page, { 0: 1000, 1: 1000, 2: 1000 });
  await page.mouse.up();

  await choose(page, 'Eraser');
  await led(page, 1, 1).click();
  await expectTicks(page, { 0: 1000, 2: 1000 });
  await button(page, 'Undo').click();
  await choose(page, 'Fill');
  await enter(page, 'Brush level', 300);
  await led(page, 1, 1).click();
  await expectTicks(page, { 0: 300, 1: 300, 2: 300 });
  await choose(page, 'Gradient');
  await led(page, 1, 4).dragTo(led(page, 1, 7));
  await expectTicks(page, { 0: 300, 1: 300, 2: 300, 4: 300, 5: 200, 6: 100 });

  const keys = async (...names: string[]) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await keys('i', 'ArrowLeft', 'Space', 'ArrowDown', 'Space');
  await keys('s', 'Control+Home', 'Space', 'ArrowRight', 'ArrowRight', 'Shift+Space', '7', 'Enter');
  await expectTicks(page, { 0: 7, 1: 7, 2: 7, 4: 300, 5: 200, 6: 100, 14: 100 });
  await keys('Delete', 'Control+z', 'Control+z', 'Control+y', 'Control+y');
  await expectTicks(page, { 4: 300, 5: 200, 6: 100, 14: 100 });

  await enter(page, 'Brush level', 4096);
  await expect(page.getByRole('alert')).toContainText('0 to 4095');
  // The first Escape takes the typing back, and only the second is a blackout.
  await keys('Escape');
  await expect(button(page, 'Resume')).toBeHidden();
  await keys('Escape');
  await expectTicks(page, {});
});

test('a finger paints RGB pixels on a serpentine grid, on a phone', async ({ page, context }) => {
  await startPainting(page, { chips: 2 });
  await page.setViewportSize({ width: 360, height: 740 });
  const layout = await unfold(page, 'Layout');
  await layout.getByLabel('A pixel is').selectOption('rgb-in-chip');
  await layout.getByLabel('Order').selectOption('GRB');
  await choose(page, 'Grid');
  await layout.getByLabel('First pixel').selectOption('bottom-left');
  await layout.getByRole('switch', { name: 'Serpentine' }).click();
  for (const [name, level] of Object.entries({ R: 400, G: 20, B: 0 })) {
    await enter(page, `Brush ${name}`, level);
  }

  const devtools = await context.newCDPSession(page);
  await devtools.send('Emulation.setTouchEmulationEnabled', { enabled: true });
  const touch = (type, ...touchPoints) =>
    devtools.send('Input.dispatchTouchEvent', { type, touchPoints });
  await touch('touchStart', await cellPoint(page, 5, 4, 0));
  // In steps, or the finger would be there before the browser could take it for a scroll.
  for (const y of [0.2, 0.4, 0.45, 1]) await touch('touchMove', await cellPoint(page, 5, 4, y));
  await touch('touchEnd');
  // The grid is 5 × 2, so these are the last pixel of chip 1 and the first of chip 2.
  await expectTicks(page, { 12: 20, 13: 400, 16: 20, 17: 400 });

  await unfold(page, 'Light');
  await enter(page, 'Red in white', 50);
  await expectTicks(page, { 12: 20, 13: 200, 16: 20, 17: 200 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('light keeps 16 bits, and a level file holds what the LEDs get', async ({ page }) => {
  await startPainting(page, { chips: 2 });
  await go(page, 'Gain');
  await enter(page, 'R-EXT', '34k7');
  await page.getByRole('group', { name: 'Depth' }).getByLabel('16-bit').check();
  await go(page, 'Paint');
  await drop(page, 'a.csv', '', 'Panel\n\nChip;Output;Level\n1;OUT0;50 %\n1;1;1\n2;5;40001\n');
  await expectTicks(page, { 0: 32_768, 1: 1, 21: 40_001 }, 16);

  // L* = 50 is 18.42% of full light, and L* = 61.04 is 29.29% (CIE 1976).
  await unfold(page, 'Light');
  await choose(page, 'CIE lightness');
  await expectTicks(page, { 0: 12_071, 21: 19_196 }, 16);
  await enter(page, 'Master brightness', 50);
  await enter(page, 'Trim', 50);
  await expectTicks(page, { 0: 3018, 21: 9598 }, 16);

  const csv = await downloaded(page, button(page, 'Export CSV'));
  expect(csv).toContain('\n1,0,3018,16\r\n');
  await button(page, 'Clear').click();
  await expectTicks(page, {}, 16);
  await chooseFile(page, button(page, 'Import CSV'), csv);
  await expect(page.getByText('light corrections are now off')).toBeVisible();
  await chooseFile(page, button(page, 'Import CSV'), 'chip,output,level\n1,0,1\n1,16,5\n');
  await expect(page.getByRole('alert')).toContainText('Line 3: there is no OUT16');
  await expectTicks(page, { 0: 3018, 21: 9598 }, 16);

  // 32 outputs at 20 mA would draw 640 mA.
  await go(page, 'Connect');
  await enter(page, 'Supply limit', '160 mA');
  await go(page, 'Paint');
  await button(page, 'All on').click();
  await expect(page.getByText(/supply limit is scaling the picture to 2[45]/)).toBeVisible();
  await expect.poll(async () => (await snapshot(page)).duty[31]).toBeCloseTo(0.25, 1);
});

test('the wizard maps a board, and a ledmap has holes', async ({ page }) => {
  await startPainting(page, { part: 'STP16DPS05', chips: 1 });
  const expectLit = (...channels: number[]) =>
    expect.poll(() => litChannels(page), OFTEN).toEqual(channels);
  await drop(page, 'ledmap.json', 'application/json', RING);
  await expect(page.getByText('ring: 3 × 3')).toBeVisible();
  await clickCell(page, 3, 1, 1);
  await clickCell(page, 3, 0, 1);
  await expectLit(7);

  await button(page, 'Map a board').click();
  await button(page, 'RGB').click();
  for (const [channel, seen] of Object.entries({ 0: 'Blue', 1: 'Green', 2: 'Red' })) {
    await expectLit(Number(channel));
    await button(page, seen).click();
  }
  await expectLit(15);
  await button(page, 'Nothing lit').click();
  await enter(page, 'Width', 4);
  await expectLit(0, 1, 2);
  await clickCell(page, 4, 3, 0);
  await clickCell(page, 4, 3, 0);
  await expect(page.getByRole('alert')).toContainText('Pixel 1 is there already');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Space');
  await button(page, 'Continue the line').click();
  await expectLit(12, 13, 14);
  await expectAccessible(page);
  await button(page, 'Use this map').click();

  await expectLit(7);
  await enter(page, 'Brush G', 0);
  await enter(page, 'Brush B', 0);
  await clickCell(page, 4, 0, 0);
  await expectLit(7, 11);
  expect(JSON.parse(await downloaded(page, button(page, 'Export ledmap')))).toMatchObject({
    width: 4,
    map: [3, 2, 1, 0, -1, -1, -1, -1],
  });
});

test('an image becomes the picture, and a GIF plays on with no timers', async ({ page }) => {
  await startPainting(page, { chips: 1 });
  await unfold(page, 'Image or GIF');
  await button(page, 'Use a grid').click();
  // sRGB 188 is 50.3% of white's light (IEC 61966-2-1).
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40">
    <path d="M0 0h20v20H0z" fill="#fff"/><path d="M40 30h10v10H40z" fill="#bcbcbc"/></svg>`;
  await drop(page, 'a.svg', 'image/svg+xml', svg);
  await expectTicks(page, { 4: FULL, 10: 515 });
  await choose(page, 'Crop');
  await expectTicks(page, { 14: 2059 });
  await drop(page, 'torn.png', 'image/png', 'not an image');
  await expect(page.getByRole('alert')).toContainText('torn.png is damaged');

  await drop(page, 'dots.gif', 'image/gif', DOTS);
  await expect(page.getByText('Kept 3 frames as the scene “dots”')).toBeVisible();
  await choose(page, 'Stretch');
  await expect(page.getByText('Kept 3 frames')).toBeVisible();
  const { scenes } = JSON.parse(await exported(page, 'My project')).studio;
  expect(scenes.map(({ content }) => content.frames)).toEqual([
    [
      { levels: '65535', durationMs: 200 },
      { levels: '65535 0*4 65535', durationMs: 300 },
      { levels: '65535 0*10 65535', durationMs: 100 },
    ],
  ]);

  // Playwright keeps every tab visible, so take away what a hidden one loses.
  await go(page, 'Gain');
  await page.evaluate(() => {
    window.setTimeout = window.setInterval = window.requestAnimationFrame = () => 0;
  });
  for (const lit of [[0], [0, 5], [0], [0, 5]]) {
    await expect.poll(() => litChannels(page), OFTEN).toEqual(lit);
  }
});

test('scenes fade in order, text scrolls, and all is there after a reload', async ({ page }) => {
  await startPainting(page, { chips: 4 });
  const scenes = await unfold(page, 'Scenes');
  for (const output of [0, 1]) {
    await button(page, 'Clear').click();
    await led(page, 1, output).click();
    await button(scenes, 'Add the picture').click();
  }
  await scenes.getByRole('button', { name: /^Scene 2/ }).click();
  await enter(scenes, 'Name', '<i>First</i>');
  await enter(scenes, 'Fade in', 0);
  await enter(scenes, 'Hold', '100 ms');
  await button(scenes, 'Move earlier').click();
  await scenes.getByRole('button', { name: /^Scene 1/ }).click();
  await enter(scenes, 'Fade in', 600);
  await button(scenes, 'Play the sequence').click();
  // Ten minutes of fade: the second scene has begun to rise, by just as much as the first has fallen.
  await expect.poll(async () => (await litTicks(page))[0]).toBeGreaterThan(2);
  const fading = await litTicks(page);
  expect(Math.abs(fading[0] + fading[1] - FULL)).toBeLessThanOrEqual(1);
  expect(fading[1]).toBeGreaterThan(fading[0]);
  await scenes.getByRole('switch', { name: 'Loop' }).click();
  await enter(scenes, 'Fade in', 0);
  await expectTicks(page, { 0: FULL });

  const text = await unfold(page, 'Scrolling text');
  await button(text, 'Use a grid').click();
  await enter(text, 'Words', '|');
  await enter(text, 'Speed', 4);
  await button(text, 'Scroll').click();
  // A bar seven rows high, in one column of the 8 × 8 grid, and then in another.
  const column = async () => {
    const lit = await litChannels(page);
    return lit.length === 7 && lit.every((channel, row) => channel === lit[0] + 8 * row) && lit[0];
  };
  await expect.poll(async () => Number(await column()), OFTEN).toBeGreaterThan(4);
  await expect.poll(async () => [0, 1, 2, 3].includes(await column()), OFTEN).toBe(true);
  await button(text, 'Keep as a scene').click();
  await button(page, 'Stop').click();
  await expectTicks(page, { 1: FULL });

  for (const card of ['Light', 'Image or GIF', 'Level file']) await unfold(page, card);
  await expectAccessible(page);
  await expectOpen(page, 'My project');
  await page.reload();
  await expect((await unfold(page, 'Scenes')).getByRole('listitem')).toHaveText([
    /<i>First<\/i>\s+Picture,\s+fade 0 s, hold 0.1 s/,
    /Scene 1/,
    /\|\s+Text/,
  ]);
  await picture(page).press('ArrowRight');
  await expect(picture(page).getByRole('gridcell')).toHaveAccessibleName(/OUT1 at 4095$/);
});
