import type { Page } from '@playwright/test';
import { lacks } from '../support/tools.ts';
import { spiWords } from '../wire/sigrok.ts';
import {
  breakLed,
  connectVirtual,
  downloadOf,
  expect,
  expectAccessible,
  go,
  litChannels,
  paintLevel,
  snapshot,
  test,
  SLOW,
} from './support.ts';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const entries = (page: Page) => page.getByRole('list', { name: 'Entries' }).getByRole('button');
const rows = (page: Page, name: string) => page.getByRole('table', { name }).locator('tbody tr');
const sendCard = (page: Page) => page.getByRole('region', { name: 'Send a command' });

async function send(page: Page, command: string, word?: string) {
  await page.getByRole('combobox', { name: 'Command' }).selectOption({ label: command });
  if (word) await page.getByRole('textbox', { name: 'Word, in hex' }).fill(word);
  await button(page, 'Send').click();
  await expect(button(page, 'Send')).not.toHaveAttribute('aria-disabled');
}

test('a painted frame is logged, decoded, zoomed and exported', SLOW, async ({ page }) => {
  await connectVirtual(page, { chips: 2 });
  await go(page, 'Paint');
  await paintLevel(page, 21, '100%');
  await expect.poll(() => litChannels(page)).toEqual([21]);
  await go(page, 'Wire');
  await expect(entries(page).last()).toContainText('Probe SDO');
  await expect(entries(page).filter({ hasText: 'Probe the length' })).toHaveCount(1);
  await expect(entries(page).first()).toContainText('15 × Data latch, Global latch');

  // After a reset and the configuration, OUT5 is the eleventh round, and chip 2's word goes first.
  const round = rows(page, 'Commands').nth(12);
  await expect(round).toContainText('0x0FFF 0x0000');
  const diagram = page.getByRole('slider', { name: 'Timing diagram' });
  await round.getByRole('button').click();
  await expect(diagram).not.toHaveAttribute('aria-valuenow', '0');
  await expect(page.getByRole('group', { name: 'Picked command' })).toContainText('next output');
  await diagram.press('0');
  await expect(diagram).toHaveAttribute('aria-valuetext', /^(.+) of \1, from 0 s$/);
  await expectAccessible(page, 'main');

  const header = String(await downloadOf(button(page, 'Save C header')));
  expect(header).toContain('0x1EAE, /* chip 2 */');
  expect(header).toContain('{0, 0, 0, 0, 0, 4095, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, /* chip 2 */');

  const rebuilt = await downloadOf(button(page, 'Save entry as VCD'));
  expect(String(await downloadOf(button(page, 'Save log as VCD')))).toContain('not measured');
  // It leaves the chips to be set up anew, which must stay out of the recording.
  await send(page, 'Data latch');
  await button(page, 'Record pins as VCD').click();
  const recorded = await downloadOf(button(page, 'Stop and save VCD'));
  expect(String(recorded)).toContain('Recorded from the pins');
  if (!lacks('sigrok-cli')) {
    const frame = Array(32).fill(0).with(20, 0x0fff);
    expect([rebuilt, recorded].map((vcd) => spiWords(vcd).slice(3, 35))).toEqual([frame, frame]);
  }

  await test.step('single commands reach the chips, within the safety rules', async () => {
    await breakLed(page, 2, 5);
    await send(page, 'Write configuration', '1C02');
    await send(page, 'Read configuration');
    await expect(rows(page, 'Reply')).toHaveText([/Chips 1–2\s*0x1C02\s*Gain 0.125; 12-bit/]);
    await expect(rows(page, 'Commands').last()).toContainText('0x1C02 0x1C02');

    await send(page, 'Write configuration', '1FFE');
    await expect(sendCard(page).getByRole('alert')).toContainText('needs R-EXT');
    await send(page, 'Write configuration', '12345');
    await expect(sendCard(page).getByRole('alert')).toContainText('not a 16-bit word');
    expect((await snapshot(page)).configuration).toEqual([0x1c02, 0x1c02]);
    await send(page, 'Enable error detection');
    await button(page, 'Restore picture and settings').click();
    await expect.poll(async () => (await snapshot(page)).configuration).toEqual([0x1eae, 0x1eae]);

    await go(page, 'Gain');
    await button(page, 'Light all LEDs').click();
    await expect.poll(async () => (await litChannels(page)).length).toBe(32);
    await go(page, 'Wire');
    // Full scale is off for one tick a period, and a test may fall on it.
    await expect(async () => {
      await send(page, 'Enable error detection');
      await send(page, 'Read error status code');
      await expect(rows(page, 'Reply')).toHaveText(
        [/Chip 1\s*0xFFFF/, /Chip 2\s*0xFFDF\s*Faulty or not lit: OUT5$/],
        { timeout: 2000 },
      );
    }).toPass();
  });
});

test('an on-off chain takes a word, and the log is paused, filtered and cleared', async ({
  page,
}) => {
  await go(page, 'Wire');
  await expect(button(page, 'Send')).toBeDisabled();
  await connectVirtual(page, { part: 'STP16DPPS05', chips: 1 });
  await go(page, 'Wire');
  await expect(page.getByRole('heading', { name: /^Entry \d/ })).toBeVisible();
  await expect(entries(page).filter({ hasText: 'Enter detection mode' })).toHaveCount(1);

  await send(page, 'Shift in and latch', '8001');
  await expect.poll(() => litChannels(page)).toEqual([0, 15]);
  await expect(rows(page, 'Commands')).toHaveText([/Shift in.*0x8001/, /Latch/, /Outputs on/]);
  await page.getByRole('button', { name: 'Blackout' }).click();
  await send(page, 'Shift in and latch', 'FFFF');
  await expect(sendCard(page).getByRole('alert')).toContainText('blacked out');
  // The heartbeat ends what the command began, so the blackout does not stay the newest entry.
  await expect(entries(page).first()).toContainText('Resume normal mode');
  await expect(entries(page).filter({ hasText: 'Blackout' })).toHaveCount(1);
  await expect(entries(page).filter({ hasText: 'Single command' })).toHaveCount(1);
  expect(await litChannels(page)).toEqual([]);

  await page.getByRole('checkbox', { name: 'Blackout' }).uncheck();
  await expect(entries(page).filter({ hasText: 'Blackout' })).toHaveCount(0);
  await button(page, 'Pause').click();
  await button(page, 'Clear').click();
  await send(page, 'Shift in');
  await expect(page.getByText('The log is paused')).toBeVisible();
  await expect(page.getByRole('heading', { name: /^Entry \d/ })).toBeHidden();
});
