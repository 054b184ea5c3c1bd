import { expect, go, SLOW, test as base } from './support.ts';

const test = base.extend({
  launchOptions: ({ launchOptions }, use) =>
    use({
      ...launchOptions,
      args: [...launchOptions.args!, '--use-fake-device-for-media-stream=device-count=0'],
    }),
});

test('says so when the computer has no camera', SLOW, async ({ page, context }) => {
  await context.grantPermissions(['camera']);
  await go(page, 'Camera');
  await page.getByRole('button', { name: 'Turn the camera on' }).click();
  await expect(page.getByRole('alert')).toContainText('No camera was found.');
  await expect(page.getByRole('alert')).toContainText('Plug one in');
});
