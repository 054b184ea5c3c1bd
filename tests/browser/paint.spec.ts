/** The Paint page, judged by what the chip models measure on their pins. */
import { plainBoard } from '../../src/lib/board/board.ts';
import { geometryOf } from '../../src/lib/board/geometry.ts';
import { loadPreset } from '../../src/lib/board/presets.ts';
import { boardWith, gridLayout } from '../studio/support.ts';
import {
  cell,
  choose,
  dotsGif,
  drop,
  expectTicks,
  led,
  litTicks,
  openTab,
  paintOn,
  picture,
  savedStudio,
  startPainting,
} from './paint-support.ts';
import { button, chooseFile, downloaded, expectOpen } from './projects-support.ts';
import {
  enter,
  expect,
  expectAccessible,
  expectConnected,
  go,
  litChannels,
  snapshot,
  test,
  SLOW,
} from './support.ts';

const FULL = 4095;
const OFTEN = { intervals: [30] };
const DOTS = dotsGif([
  { x: 0, y: 0, centiseconds: 20 },
  { x: 1, y: 1, centiseconds: 30, clears: true },
  { x: 3, y: 2, centiseconds: 0 },
]);

test('from a first visit, a preset matrix scrolls the user’s text in 3 clicks', async ({
  page,
}) => {
  const HI = ['#..#.###', '#..#..#.', '#..#..#.', '####..#.', '#..#..#.', '#..#..#.', '#..#.###'];
  const matrix = geometryOf(await loadPreset('meggy-jr-rgb'));
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.addInitScript(() => {
    window.clicks = 0;
    addEventListener('pointerdown', () => window.clicks++, true);
  });
  await page.goto('./');
  await button(page, 'Meggy Jr RGB').click();
  await expectConnected(page);
  await go(page, 'Paint');
  await page.getByRole('textbox', { name: 'Words' }).click();
  await page.keyboard.type('HI HI HI\n');

  // The models' lit LEDs must spell it, at two places on its way across.
  const shifts = new Set<number>();
  const look = async () => {
    const rows = HI.map(() => Array(8).fill('.'));
    for (const { x, y } of (await litChannels(page)).map((channel) => matrix.ledOf(channel))) {
      (rows[y] ??= [])[x] = '#';
    }
    for (const shift of [0, 1, 2, 3]) {
      const spelt = HI.every((row, y) => rows[y].join('').endsWith(row.slice(0, 8 - shift)));
      if (spelt && rows.length === 7) shifts.add(shift);
    }
    return shifts.size;
  };
  await expect.poll(look, OFTEN).toBeGreaterThan(1);
  expect(await page.evaluate(() => [window.clicks, scrollY])).toEqual([3, 0]);
  for (const part of [picture(page), page.getByRole('group', { name: 'Tool' })]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
  await expect(page.getByRole('region', { name: 'Readings' })).toContainText(/\d+-bit.*Hz/s);
});

test('16,384 channels and 200 scenes fit a small laptop', async ({ page }) => {
  const content = { kind: 'pattern', pattern: 'ramp' };
  const scenes = Array(200).fill({ name: 'A', content, inSequence: true, fadeMs: 0, holdMs: 9 });
  await page.setViewportSize({ width: 1366, height: 768 });
  await paintOn(page, boardWith(gridLayout({ width: 128, height: 128 }), 1024), {
    studio: { scenes },
  });
  await expect(picture(page)).toBeInViewport({ ratio: 1 });
  await picture(page).press('Control+End');
  await picture(page).press('Space');
  await expect(picture(page).getByRole('gridcell')).toHaveAccessibleName(
    /^Column 128, row 128 \(chip 1024 OUT15.*level 255$/,
  );
  await expect((await openTab(page, 'Scenes')).getByRole('listitem')).toHaveCount(200);
  expect(await page.evaluate(() => document.body.scrollHeight)).toBeLessThanOrEqual(2 * 768);
});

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
  await keys('Escape');
  await expectTicks(page, {});
});

test('a finger paints RGB pixels on a serpentine grid, on a phone', async ({ page, context }) => {
  await startPainting(page, { chips: 2 });
  await page.setViewportSize({ width: 360, height: 740 });
  const layout = await openTab(page, 'Layout');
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
  await picture(page).evaluate((grid) => grid.scrollIntoView({ block: 'center' }));
  const { x, y, height } = await cell(page, 4, 0).boundingBox();
  const below = (rows) => ({ x: x + height / 2, y: y + height * (0.5 + rows) });
  await touch('touchStart', below(0));
  // In steps, or the finger would be there before the browser could take it for a scroll.
  for (const rows of [0.2, 0.4, 0.45, 1]) await touch('touchMove', below(rows));
  await touch('touchEnd');
  // The grid is 5 × 2, so these are the last pixel of chip 1 and the first of chip 2.
  await expectTicks(page, { 12: 20, 13: 400, 16: 20, 17: 400 });

  await openTab(page, 'Light');
  await enter(page, 'Red in white', 50);
  await expectTicks(page, { 12: 20, 13: 200, 16: 20, 17: 200 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('light keeps 16 bits, and a level file holds what the LEDs get', SLOW, async ({ page }) => {
  const board = plainBoard('STP1612PW05', 2, { rextOhms: 34_700, supplyLimitMa: 160 });
  await paintOn(page, board, { settings: { depth: 16 } });
  await button(page, 'Start the virtual bench').click();
  await expectConnected(page);
  await drop(page, 'a.csv', '', 'Panel\n\nChip;Output;Level\n1;OUT0;50 %\n1;1;1\n2;5;40001\n');
  await expectTicks(page, { 0: 32_768, 1: 1, 21: 40_001 }, 16);

  // L* = 50 is 18.42% of full light, and L* = 61.04 is 29.29% (CIE 1976).
  await openTab(page, 'Light');
  await choose(page, 'CIE lightness');
  await expectTicks(page, { 0: 12_071, 21: 19_196 }, 16);
  await enter(page, 'Master brightness', 50);
  await enter(page, 'Trim', 50);
  await expectTicks(page, { 0: 3018, 21: 9598 }, 16);

  await openTab(page, 'Files');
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
  await openTab(page, 'Patterns');
  await button(page, 'All on').click();
  await expect(page.getByText(/supply limit is scaling the picture to 2[45]/)).toBeVisible();
  await expect.poll(async () => (await snapshot(page)).duty[31]).toBeCloseTo(0.25, 1);
});

test('an image becomes the picture, and a GIF plays on with no timers', async ({ page }) => {
  await startPainting(page, { chips: 1 });
  await openTab(page, 'Layout');
  await choose(page, 'Grid');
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
  const { scenes } = await savedStudio(page);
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

test(
  'scenes fade in order, text scrolls, and all is there after a reload',
  SLOW,
  async ({ page }) => {
    await startPainting(page, { chips: 4 });
    const scenes = await openTab(page, 'Scenes');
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

    const text = await openTab(page, 'Text');
    await button(text, 'Set the layout').click();
    await choose(page, 'Grid');
    await openTab(page, 'Text');
    await enter(text, 'Speed', 4);
    await enter(text, 'Words', '|');
    // A bar seven rows high, in one column of the 8 × 8 grid, and then in another.
    const column = async () => {
      const lit = await litChannels(page);
      return (
        lit.length === 7 && lit.every((channel, row) => channel === lit[0] + 8 * row) && lit[0]
      );
    };
    await expect.poll(async () => Number(await column()), OFTEN).toBeGreaterThan(4);
    await expect.poll(async () => [0, 1, 2, 3].includes(await column()), OFTEN).toBe(true);
    await button(text, 'Keep as a scene').click();
    await button(page, 'Stop').click();
    await expectTicks(page, { 1: FULL });

    await openTab(page, 'Scenes');
    await expectAccessible(page, 'main');
    await expectOpen(page, 'My project');
    await page.reload();
    await expect((await openTab(page, 'Scenes')).getByRole('listitem')).toHaveText([
      /<i>First<\/i>\s+Picture,\s+fade 0 s, hold 0.1 s/,
      /Scene 1/,
      /\|\s+Text/,
    ]);
    await expect(led(page, 1, 1)).toHaveAccessibleName(/level 4095$/);
  },
);
