import {
  breakLed,
  connectVirtual,
  downloadOf,
  expect,
  litChannels,
  test,
  SLOW,
} from './support.ts';

test(
  'the bring-up check is rehearsed to its report, and Blackout stops a step',
  SLOW,
  async ({ page }) => {
    const press = (name: string) =>
      page.getByRole('main').getByRole('button', { name, exact: true }).click();
    const atStep = (name: string) => expect(page.getByRole('heading', { name })).toBeVisible();
    await connectVirtual(page, { chips: 1 });
    await page.getByRole('link', { name: 'bring-up check' }).click();
    await press('Begin the check');
    await atStep('pull resistors');
    await press('Skip');
    await press('Run this step');
    await press('Yes');

    await atStep('Three levels');
    await expect.poll(() => litChannels(page)).toEqual([0, 1, 15]);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('status').getByText('Blackout stopped it.')).toBeVisible();
    await expect.poll(() => litChannels(page)).toEqual([]);
    await press('Repeat');
    await expect.poll(() => litChannels(page)).toEqual([0, 1, 15]);
    await press('Yes');

    await atStep('One LED pulled');
    await press('Run this step');
    await expect(page.getByRole('alert')).toContainText('did not find the missing LED');
    await breakLed(page, 1, 5);
    await press('Repeat');
    await press('Run this step');

    await atStep('The failsafe');
    await press('Run this step');
    await expect(page.getByText('Did the LED light')).toBeVisible({ timeout: 15_000 });
    await expect.poll(() => litChannels(page)).toEqual([0]);
    await press('Yes');
    await expect.poll(() => litChannels(page)).toEqual([]);

    const text = String(
      await downloadOf(page.getByRole('button', { name: 'Download the report' })),
    );
    expect(text.slice(0, 1000)).toMatch(/^.*\nVIRTUAL BENCH.*\nSteps: 8 passed, 3 skipped\./);
    expect(text.slice(0, 1000)).toMatch(/Browser: .*Chrome/);
    // The probe’s pattern opens with b2d9, and comes back one chip later.
    expect(text.includes('bits: 0000b2d9')).toBe(true);
  },
);
