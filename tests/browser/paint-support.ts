import type { Page } from '@playwright/test';
import { connectVirtual, expect, go, snapshot } from './support.ts';

export const picture = (page: Page) => page.getByRole('grid', { name: 'Picture' });
export const led = (page: Page, chip: number, output: number) =>
  picture(page).getByRole('gridcell', { name: new RegExp(`^Chip ${chip} OUT${output},`) });
export const choose = (page: Page, name: string) =>
  page.getByRole('main').getByRole('radio', { name, exact: true }).check();

export async function startPainting(page: Page, chain: { part?: string; chips: number }) {
  await connectVirtual(page, chain);
  await go(page, 'Paint');
}

export async function unfold(page: Page, name: string) {
  const card = page.getByRole('region', { name, exact: true });
  await card.getByRole('button', { name, exact: true, expanded: false }).click();
  return card;
}

/** The middle of a cell of a grid or map that is `width` cells across. */
export async function cellPoint(page: Page, width: number, x: number, y: number) {
  const canvas = page.getByRole('main').getByRole('grid').locator('canvas');
  await canvas.scrollIntoViewIfNeeded();
  const box = await canvas.boundingBox();
  const size = box.width / width;
  return { x: box.x + (x + 0.5) * size, y: box.y + (y + 0.5) * size };
}

export async function clickCell(page: Page, width: number, x: number, y: number) {
  const point = await cellPoint(page, width, x, y);
  await page.mouse.click(point.x, point.y);
}

/** Each lit channel's lit time as the models of an STP1612PW05 measure it, in PWCLK ticks. */
export async function litTicks(page: Page, depth = 12) {
  const ticks = (await snapshot(page)).duty.map((duty) => Math.round(duty * 2 ** depth));
  return Object.fromEntries([...ticks.entries()].filter(([, count]) => count > 0));
}

export function expectTicks(page: Page, ticks: Record<number, number>, depth = 12) {
  return expect.poll(() => litTicks(page, depth), { intervals: [50] }).toEqual(ticks);
}

export async function drop(page: Page, name: string, type: string, content: string | Buffer) {
  const dataTransfer = await page.evaluateHandle(
    ([name, type, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name, { type }));
      return transfer;
    },
    [name, type, [...Buffer.from(content)]],
  );
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

/**
 * A GIF of 4 × 4 in which each frame adds one white dot, and is stored as that change alone. With
 * 7-bit roots, each LZW code is one byte: clear, the colour, end.
 */
export function dotsGif(frames: { x: number; y: number; centiseconds: number; clears?: true }[]) {
  const screen = [...Buffer.from('GIF89a'), 4, 0, 4, 0, 0x80, 0, 0, 0, 0, 0, 255, 255, 255];
  const blocks = frames.flatMap(({ x, y, centiseconds, clears }) => [
    ...[0x21, 0xf9, 4, clears ? 8 : 4, centiseconds, 0, 0, 0],
    ...[0x2c, x, 0, y, 0, 1, 0, 1, 0, 0],
    ...[7, 3, 0x80, 1, 0x81, 0],
  ]);
  return Buffer.from([...screen, ...blocks, 0x3b]);
}
