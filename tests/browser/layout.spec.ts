/** The layout editor, its files, and the artwork that follows it. */
import { plainBoard } from '../../src/lib/board/board.ts';
import { boardWith, gridLayout } from '../studio/support.ts';
import {
  cell,
  drop,
  openTab,
  paintOn,
  picture,
  savedStudio,
  startPainting,
} from './paint-support.ts';
import { button, downloaded } from './projects-support.ts';
import { enter, expect, expectAccessible, go, litChannels, test, SLOW } from './support.ts';

const RING = JSON.stringify({ n: 'ring', width: 3, height: 3, map: [0, 1, 2, 7, -1, 3, 6, 5, 4] });
const FLAG = '<custommodel name="Flag" parm1="3" parm2="2" CustomModel="3,2,1;4,,"/>';

test('a layout that is corrected on any page keeps the artwork as drawn, and Undo takes it back', async ({
  page,
}) => {
  await paintOn(page, boardWith(gridLayout({ width: 4, height: 4 }), 1));
  const stored = async () => {
    const { picture, scenes } = await savedStudio(page, 'Sign');
    return [picture, scenes[0].content.levels];
  };
  await cell(page, 0, 1).click();
  await button(await openTab(page, 'Scenes'), 'Add the picture').click();
  await cell(page, 3, 3).click();

  await go(page, 'Board');
  await (await openTab(page, 'Layout')).getByRole('switch', { name: 'Serpentine' }).click();
  await go(page, 'Paint');
  await expect(cell(page, 0, 1)).toHaveAccessibleName(/OUT7\b.*level 255/);
  expect(await stored()).toEqual(['0*7 65535 0*4 65535', '0*7 65535']);

  // A grid that is too small for a moment loses nothing.
  const layout = await openTab(page, 'Layout');
  await enter(layout, 'Height', 2);
  await expect(page.getByText('no place for 1 lit output')).toBeVisible();
  await enter(layout, 'Height', 4);
  await expect(cell(page, 3, 3)).toHaveAccessibleName(/OUT12\b.*level 255/);

  for (let step = 0; step < 3; step++) await button(page, 'Undo').click();
  await expect(layout.getByRole('switch', { name: 'Serpentine' })).not.toBeChecked();
  expect(await stored()).toEqual(['0*4 65535 0*10 65535', '0*4 65535']);
});

test('layout files come in and go out, and other files are told what they are', async ({
  page,
}) => {
  await paintOn(page, plainBoard('STP16DPS05', 1));
  const exportedMap = async () => JSON.parse(await downloaded(page, button(page, 'WLED ledmap')));
  await drop(page, 'ledmap.json', '', '{"map":[0,1,2,5,4,3,6,7,8,11,10,9]}');
  await expect(button(page, '3 wide')).toHaveAttribute('aria-pressed', 'true');
  await button(page, '6 wide').click();
  await expectAccessible(page, 'main');
  await button(page, 'Use this size').click();
  expect(await exportedMap()).toMatchObject({ width: 6, height: 2 });

  await drop(page, '2d-gaps.json', '', '[1,-1,1,1,0,1]');
  const question = page.getByRole('group', { name: 'Size of the layout' });
  await enter(question, 'Its width', 3);
  await question.getByRole('switch', { name: 'Serpentine' }).click();
  await button(page, 'Use this size').click();
  expect((await exportedMap()).map).toEqual([0, -1, 1, 4, -1, 2]);

  await drop(page, 'flag.xmodel', '', FLAG);
  await expect(page.getByText('Flag: 3 × 2')).toBeVisible();
  expect(await downloaded(page, button(page, 'xLights model'))).toContain('"3,2,1;4,,"');

  const huge = Buffer.from('89504e470d0a1a0a0000000d4948445200011170000111700806000000', 'hex');
  await drop(page, 'huge.png', 'image/png', huge);
  await expect(page.getByRole('alert')).toContainText('too large: it is 70000 × 70000');
  await page
    .locator('input[accept="image/*"]')
    .setInputFiles({ name: 'flag.xmodel', mimeType: '', buffer: Buffer.from(FLAG) });
  await expect(page.getByRole('alert')).toContainText('flag.xmodel is an xLights model');
  await drop(page, 'notes.pdf', 'application/pdf', '%PDF-1.7');
  await expect(page.getByRole('alert')).toContainText('notes.pdf is a PDF document');
  await expect(picture(page).getByRole('gridcell')).toHaveCount(4);
});

test('the wizard maps an RGB board from what lights', SLOW, async ({ page }) => {
  await startPainting(page, { part: 'STP16DPS05', chips: 1 });
  const expectLit = (...channels: number[]) =>
    expect.poll(() => litChannels(page), { intervals: [30] }).toEqual(channels);
  await drop(page, 'ledmap.json', 'application/json', RING);
  await cell(page, 0, 1).click();
  await expectLit(7);

  await button(page, 'Map by hand').click();
  await button(page, 'RGB or RGBW').click();
  for (const [channel, seen] of Object.entries({ 0: 'Blue', 1: 'Green', 3: 'Blue' })) {
    await expectLit(Number(channel));
    await button(page, seen).click();
  }
  await enter(page, 'Width', 4);
  await expectLit(0, 1, 2);
  await cell(page, 3, 0, 'Places').click();
  await cell(page, 3, 0, 'Places').click();
  await expect(page.getByRole('alert')).toContainText('Pixel 1 is there already');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Space');
  await button(page, 'Continue the line').click();
  await expectLit(12, 13, 14);
  await cell(page, 0, 1, 'Places').click();
  await button(page, 'Use this map').click();

  // What was painted at column 1, row 2 is still there, and now white.
  await expectLit(12, 13, 14);
  await enter(page, 'Brush G', 0);
  await enter(page, 'Brush B', 0);
  await cell(page, 0, 0).click();
  await expectLit(11, 12, 13, 14);
});
