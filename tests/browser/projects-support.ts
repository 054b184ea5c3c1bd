import type { Locator, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { enter, expect, go } from './support.ts';

export const fixture = (name: string) =>
  JSON.parse(readFileSync(new URL(`../project/fixtures/${name}.json`, import.meta.url), 'utf8'));
export const FIXTURE = fixture('version-2.sinkbench');

export const menu = (page: Page) => page.getByRole('button', { name: /^Projects:/ });
export const dialog = (page: Page) => page.getByRole('dialog', { name: 'Projects' });
export const button = (scope: Page | Locator, name: string) =>
  scope.getByRole('button', { name, exact: true });
export const rext = (page: Page) => page.getByRole('textbox', { name: 'R-EXT', exact: true });

export async function expectOpen(page: Page, name: string, state = 'Saved') {
  await expect(menu(page)).toHaveAccessibleName(`Projects: ${name}, ${state}`);
}

/** R-EXT stands for any change to a project. */
export async function setRext(page: Page, text: string) {
  await go(page, 'Gain');
  await enter(page, 'R-EXT', text);
}

export async function inMenu<T>(page: Page, work: (dialog: Locator) => Promise<T>) {
  await menu(page).click();
  const result = await work(dialog(page));
  await button(dialog(page), 'Close').click();
  return result;
}

export async function chooseFile(page: Page, opener: Locator, content: string | Buffer) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), opener.click()]);
  await chooser.setFiles({ name: 'file', mimeType: 'text/plain', buffer: Buffer.from(content) });
}

export function importProject(page: Page, file: object) {
  return chooseFile(page, button(dialog(page), 'Import'), JSON.stringify(file));
}

export async function downloaded(page: Page, opener: Locator) {
  const [download] = await Promise.all([page.waitForEvent('download'), opener.click()]);
  return readFileSync(await download.path(), 'utf8');
}

export function exported(page: Page, name: string) {
  return inMenu(page, (dialog) => downloaded(page, button(dialog, `Export ${name}`)));
}
