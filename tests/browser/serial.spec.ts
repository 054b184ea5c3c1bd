/** The app, through Chromium's own Web Serial and a pseudo-terminal, to the emulated board. */
import { createVirtualBench } from '../../src/lib/virtual/index.ts';
import { benchOnPty } from '../support/pty.ts';
import { lacks } from '../support/tools.ts';
import { launchWithPort } from './serial-browser.ts';
import { expect, expectConnected, go, paintLevel, statusBar, test, SLOW } from './support.ts';

test.skip(lacks('socat', 'umockdev-run'));

test(
  'connects, paints, scans, reconnects, and notices an unplugging',
  SLOW,
  async ({ baseURL, launchOptions }) => {
    const faults = [{ kind: 'open', chip: 2, output: 5 }] as const;
    const bench = await createVirtualBench({ part: 'STP1612PW05', chips: 2, faults });
    const pty = await benchOnPty(bench);
    const browser = await launchWithPort(pty.path, baseURL!, launchOptions);
    const lit = async () =>
      [...(await bench.snapshot()).duty].flatMap((duty, channel) => (duty > 0 ? [channel] : []));
    try {
      const page = await browser.context.newPage();
      const errors: Error[] = [];
      page.on('pageerror', (error) => errors.push(error));
      const connect = page.getByRole('button', { name: 'Connect to the known bridge' });
      await go(page, 'Connect');
      await connect.click();
      await expectConnected(page);
      await expect(statusBar(page)).toContainText(/2 × STP1612PW05/);
      expect(await lit()).toEqual([]);

      await go(page, 'Paint');
      await paintLevel(page, 19, '50%');
      await expect.poll(lit).toEqual([19]);

      await go(page, 'Diagnostics');
      await page.getByRole('button', { name: 'Scan', exact: true }).click();
      const listed = page.getByRole('list', { name: /fault/i }).getByRole('listitem');
      await expect(listed).toHaveText([/Chip 2,? OUT5/i]);
      expect(await lit()).toEqual([19]);

      // The browser refuses to close a port whose streams are locked, and so to open it again.
      await go(page, 'Connect');
      await page.getByRole('button', { name: 'Disconnect' }).click();
      await expect.poll(lit).toEqual([]);
      await connect.click();
      await expectConnected(page);

      await bench.unplug();
      await expect(statusBar(page)).toContainText('Bridge lost');
      expect((await bench.snapshot()).violations).toEqual([]);
      expect(errors).toEqual([]);
    } finally {
      await browser.close();
      await pty.close();
      await bench.close();
    }
  },
);
