import type { Page } from '@playwright/test';
import type { Board } from '../../src/lib/board/types.ts';
import { defaultDrive } from '../../src/lib/chain/settings.ts';
import { writeProjectFile } from '../../src/lib/project/project-file.ts';
import { newProject } from '../../src/lib/project/project.ts';
import { expectOpen, exported, importProject, inMenu } from './projects-support.ts';
import { connectVirtual, expect, go, ledOn, snapshot } from './support.ts';

export const picture = (page: Page) => page.getByRole('grid', { name: 'Picture' });
export const led = (page: Page, chip: number, output: number) => ledOn(picture(page), chip, output);
/** By its place, counted from 0. */
export const cell = (page: Page, x: number, y: number, grid = 'Picture') =>
  page
    .getByRole('grid', { name: grid })
    .getByRole('gridcell', { name: new RegExp(`^Column ${x + 1}, row ${y + 1}\\b`) });
export const choose = (page: Page, name: string) =>
  page.getByRole('main').getByRole('radio', { name, exact: true }).check();

export async function startPainting(page: Page, chain: { part?: string; chips: number }) {
  await connectVirtual(page, chain);
  await go(page, 'Paint');
}

/** Opens a project with this board, on the Paint page and with no connection. */
export async function paintOn(page: Page, board: Board, { studio = {}, settings = {} } = {}) {
  await go(page, 'Paint');
  const project = { ...newProject(), name: 'Sign', board, settings: defaultDrive(board) };
  const file = writeProjectFile({
    ...project,
    settings: { ...project.settings, ...settings },
    studio: { ...project.studio, ...studio },
  });
  await inMenu(page, async () => {
    await importProject(page, JSON.parse(file));
    await expectOpen(page, project.name);
  });
}

export async function openTab(page: Page, name: string) {
  await page.getByRole('tab', { name, exact: true }).click();
  return page.getByRole('tabpanel', { name, exact: true });
}

export async function savedStudio(page: Page, name = 'My project') {
  return JSON.parse(await exported(page, name)).studio;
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
