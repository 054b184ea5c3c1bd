import type { Page } from '@playwright/test';
import { button } from './projects-support.ts';
import { connectVirtual, expect, go } from './support.ts';

export { button };
export const card = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const headline = (page: Page) => page.getByRole('status', { name: 'Verdict' }).first();
export const verdict = (page: Page) => headline(page).locator('..');
export const faultMap = (page: Page) => page.getByRole('grid', { name: 'Fault map', exact: true });
export const cell = (page: Page, chip: number, output: number) =>
  faultMap(page).getByRole('gridcell', { name: `Chip ${chip} OUT${output},` });
export const faultRows = (page: Page) =>
  page.getByRole('list', { name: 'Faults', exact: true }).getByRole('listitem');

export async function openDiagnostics(page: Page, part: string, chips: number) {
  await connectVirtual(page, { part, chips });
  await go(page, 'Diagnostics');
}

/** Behind the app's back, as a real board breaks. */
export const setFaults = (page: Page, ...faults: object[]) =>
  page.evaluate((faults) => window.virtualBench.setFaults(faults), faults);

export async function scan(page: Page, expected: string) {
  await button(page, 'Scan').click();
  await expect(headline(page)).toHaveText(expected);
}
