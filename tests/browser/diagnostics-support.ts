import type { Page } from '@playwright/test';
import { button, chooseFile } from './projects-support.ts';
import { connectVirtual, expect, expectConnected, go, ledOn, litChannels } from './support.ts';

export { button };
export const panel = (page: Page, name: string) =>
  page.getByRole('tabpanel', { name, exact: true });
export const headline = (page: Page) => page.getByRole('status', { name: 'Verdict' }).first();
export const verdict = (page: Page) => headline(page).locator('..');
export const faultMap = (page: Page) => page.getByRole('grid', { name: 'Fault map', exact: true });
export const cell = (page: Page, chip: number, output: number) =>
  ledOn(faultMap(page), chip, output);
export const faultRows = (page: Page) =>
  page.getByRole('list', { name: 'Faults', exact: true }).getByRole('listitem');

export async function openDiagnostics(page: Page, part: string, chips: number) {
  await connectVirtual(page, { part, chips });
  await go(page, 'Diagnostics');
}

/** Opens a board file with these facts, and ends on the Connect page with the bench running. */
export async function connectBoard(page: Page, facts: object) {
  await go(page, 'Board');
  const file = JSON.stringify({ format: 'sinkbench-board', version: 1, name: 'Sign', ...facts });
  await chooseFile(page, button(page, 'Open a board file'), file);
  await expect(page.getByRole('button', { name: /^Projects: .*, Saved/ })).toBeVisible();
  await go(page, 'Connect');
  await button(page, 'Start the virtual bench').click();
  await expectConnected(page);
}

export const expectLit = (page: Page, channels: number[]) =>
  expect.poll(() => litChannels(page), { intervals: [70, 110, 130] }).toEqual(channels);

/** Call it before the first visit. It gives the clicks so far, and what the print dialog was given. */
export async function watchUser(page: Page) {
  const user = { clicks: 0, printed: [] as string[] };
  await page.exposeFunction('clicked', () => user.clicks++);
  await page.exposeFunction('printed', (text: string) => user.printed.push(text));
  await page.addInitScript(() => {
    addEventListener('pointerdown', () => window.clicked(), true);
    window.print = () => window.top.printed(document.body.textContent);
  });
  return user;
}

/** Behind the app's back, as a real board breaks. */
export const setFaults = (page: Page, ...faults: object[]) =>
  page.evaluate((faults) => window.virtualBench.setFaults(faults), faults);

export async function scan(page: Page, expected: string) {
  await button(page, 'Scan').click();
  await expect(headline(page)).toHaveText(expected);
}
