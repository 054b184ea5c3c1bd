import type { Page } from '@playwright/test';
import { seededRandom } from '../../src/lib/random.ts';
import {
  button,
  dialog,
  downloaded,
  expectOpen,
  exported,
  FIXTURE,
  fixture,
  importProject,
  inMenu,
  menu,
  rext,
  setRext,
} from './projects-support.ts';
import { enter, expect, expectAccessible, LONG, test, SLOW } from './support.ts';

/** Changes the open project behind the app's back: its head, and fields by path. */
function tamper(page: Page, headChanges: object, texts: Record<string, string>) {
  return page.evaluate(
    async ([headChanges, texts]) => {
      const result = (request) =>
        new Promise((done) => (request.onsuccess = () => done(request.result)));
      const database = await result(indexedDB.open('sinkbench'));
      const transaction = database.transaction(['heads', 'fields'], 'readwrite');
      const heads = transaction.objectStore('heads');
      const id = sessionStorage.getItem('sinkbench.project');
      heads.put({ ...(await result(heads.get(id))), ...headChanges }, id);
      for (const [path, text] of Object.entries(texts)) {
        transaction.objectStore('fields').put(text, [id, path]);
      }
      await new Promise((done) => (transaction.oncomplete = done));
    },
    [headChanges, texts],
  );
}

test('work comes back after an instant reload, and after a crash', async ({ page, context }) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => (window.askedToPersist = true);
  });
  await page.goto('gain');
  await expectOpen(page, 'My project');
  // From here this tab never gets to write, like one that closes before its save.
  await page.evaluate(() => (IDBObjectStore.prototype.get = () => new Promise(() => {})));
  await setRext(page, '34k7');
  expect(await page.evaluate(() => window.askedToPersist)).toBe(true);
  await page.reload();
  await expect(rext(page)).toHaveValue(/34\.7/);
  await expectOpen(page, 'My project');

  await setRext(page, '47k');
  await expectOpen(page, 'My project');
  const devtools = await context.newCDPSession(page);
  devtools.send('Page.crash').catch(() => {});
  await page.waitForEvent('crash');
  const next = await context.newPage();
  await next.goto('gain');
  await expect(rext(next)).toHaveValue(/^47/);
  await menu(next).click();
  await expect(dialog(next).getByRole('listitem')).toHaveCount(1);
});

test('projects are made, renamed, copied, switched and deleted', SLOW, async ({ page }) => {
  await setRext(page, '34k7');
  await inMenu(page, async (dialog) => {
    await button(dialog, 'Rename').click();
    await enter(dialog, 'Project name', '  ');
    await expect(dialog.getByRole('alert')).toContainText('1 to 80 characters');
    await enter(dialog, 'Project name', '<b>Sign</b>');
    await button(dialog, 'Duplicate').click();
    await expect(dialog.getByRole('listitem')).toHaveCount(2);
    await button(dialog, 'New').click();
    await enter(dialog, 'Project name', 'Blank');
    await expect(dialog.getByRole('listitem')).toHaveCount(3);
    await expectAccessible(page);
  });
  await expect(rext(page)).toHaveValue('');

  await inMenu(page, (dialog) => dialog.getByText('<b>Sign</b> (2)').click());
  await expectOpen(page, '<b>Sign</b> (2)');
  await page.reload();
  await expectOpen(page, '<b>Sign</b> (2)');
  await expect(rext(page)).toHaveValue(/34\.7/);

  await inMenu(page, async (dialog) => {
    await button(dialog, 'Delete Blank').click();
    await expect(button(dialog, 'Cancel')).toBeFocused();
    await page.keyboard.press('Enter');
    await button(dialog, 'Delete <b>Sign</b> (2)').click();
    await button(dialog, 'Delete').click();
    await expect(dialog.getByRole('listitem')).toHaveText([/^<b>Sign<\/b> /, /^Blank/]);
  });
  await page.reload();
  await expectOpen(page, 'Blank');
});

test('an import replaces nothing, and comes out as it went in', async ({ page }) => {
  await page.goto('gain');
  await inMenu(page, async (dialog) => {
    await importProject(page, FIXTURE);
    await expect(dialog).toContainText('Imported as “Küche ring”');
    await importProject(page, FIXTURE);
    await expect(dialog).toContainText('Imported as “Küche ring (2)”');
    await importProject(page, { ...FIXTURE, version: 99 });
    await expect(dialog.getByRole('alert')).toContainText('newer Sinkbench');
    await importProject(page, { ...FIXTURE, board: { ...FIXTURE.board, rextOhms: 1000 } });
    await expect(dialog.getByRole('listitem')).toHaveCount(4);
  });
  await expect(page.getByRole('region', { name: 'Status' })).toContainText('Held dark');
  await page.reload();
  expect(JSON.parse(await exported(page, 'Küche ring'))).toEqual(FIXTURE);
  expect(JSON.parse(await exported(page, 'Küche ring (2)'))).toEqual({
    ...FIXTURE,
    name: 'Küche ring (2)',
  });
});

test('what the first release stored in the browser opens whole', async ({ browser, baseURL }) => {
  // That release's own storage, after it had imported version-1.sinkbench.json.
  const origins = [{ origin: new URL(baseURL).origin, ...fixture('version-1.browser') }];
  const context = await browser.newContext({ storageState: { cookies: [], origins } });
  const page = await context.newPage();
  await page.goto('gain');
  await expectOpen(page, 'Küche ring');
  expect(JSON.parse(await exported(page, 'Küche ring'))).toEqual(FIXTURE);

  await setRext(page, '47k');
  await expectOpen(page, 'Küche ring');
  await page.reload();
  const board = { ...FIXTURE.board, rextOhms: 47_000 };
  expect(JSON.parse(await exported(page, 'Küche ring'))).toEqual({ ...FIXTURE, board });
  await context.close();
});

test('two tabs never overwrite each other', async ({ page, context }) => {
  await page.goto('gain');
  await expectOpen(page, 'My project');
  const other = await context.newPage();
  await other.goto('gain');
  await expectOpen(other, 'My project');

  await setRext(page, '34k7');
  await button(other, 'Load the changes').click();
  await expect(rext(other)).toHaveValue(/34\.7/);

  await setRext(other, '47k');
  await expect(page.getByText('was changed in another tab')).toBeVisible();
  await setRext(page, '56k');
  await expect(page.getByText('Your changes are saved as “My project (2)”')).toBeVisible();
  await expectOpen(page, 'My project (2)');
  await other.reload();
  await expect(rext(other)).toHaveValue(/^47/);
  expect(JSON.parse(await exported(other, 'My project (2)')).board.rextOhms).toBe(56_000);

  await inMenu(other, async (dialog) => {
    await button(dialog, 'Delete My project (2)').click();
    await button(dialog, 'Delete').click();
  });
  await expect(page.getByText('was deleted in another tab')).toBeVisible();
  await setRext(page, '68k');
  await expectOpen(page, 'My project (2)');
  expect(JSON.parse(await exported(other, 'My project (2)')).board.rextOhms).toBe(68_000);
});

test('a damaged or newer record is named and kept as it is', async ({ page }) => {
  const cases = [
    [{ name: 'Torn' }, { 'studio.picture': '"1 2' }, 'cut short'],
    [{ name: 'Later', version: 99 }, { 'sound.volume': '11' }, 'newer Sinkbench'],
  ] as const;
  await page.goto('gain');
  for (const [head, texts, cause] of cases) {
    await expectOpen(page, 'My project');
    await tamper(page, head, texts);
    await page.reload();
    await expect(page.getByRole('alert')).toContainText(`“${head.name}” cannot be opened`);
    await expect(page.getByRole('alert')).toContainText(cause);
    await expect(rext(page)).toHaveValue('');
  }
  await setRext(page, '34k7');
  await expectOpen(page, 'My project');
  expect(await exported(page, 'Torn')).toContain('"picture": "1 2,');
  expect(JSON.parse(await exported(page, 'Later'))).toMatchObject({
    version: 99,
    sound: { volume: 11 },
  });
});

test('a full disk loses nothing, and saving resumes', LONG, async ({ page, context, baseURL }) => {
  const devtools = await context.newCDPSession(page);
  const { origin } = new URL(baseURL);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 300_000 });
  await setRext(page, '47k');
  await expectOpen(page, 'My project');

  const random = seededRandom(1);
  const frames = Array.from({ length: 10 }, () => ({
    levels: Array.from({ length: 16_384 }, () => Math.ceil(random() * 65_535)).join(' '),
    durationMs: 100,
  }));
  const scenes = [{ ...FIXTURE.studio.scenes[0], content: { kind: 'animation', frames } }];
  await inMenu(page, async (dialog) => {
    await importProject(page, { ...FIXTURE, name: 'Big', studio: { ...FIXTURE.studio, scenes } });
    await expect(dialog.getByRole('alert')).toContainText('is full');
    await dialog.getByText('My project').click();
  });
  await expect(rext(page)).toHaveValue(/^47/);
  await expectOpen(page, 'My project', 'Not saved');

  await devtools.send('Storage.overrideQuotaForOrigin', { origin });
  await button(page, 'Try again').click();
  await expectOpen(page, 'My project');
  await page.reload();
  expect(JSON.parse(await exported(page, 'Big')).studio.scenes).toEqual(scenes);
});

test('storage that fails once at the start hides no project', LONG, async ({ page }) => {
  await setRext(page, '34k7');
  await expectOpen(page, 'My project');
  await page.addInitScript(() => {
    indexedDB.open = () => {
      delete indexedDB.open;
      throw new DOMException('Internal error.', 'UnknownError');
    };
  });
  await page.reload();
  await expect(page.getByText('Your earlier ones are in the list')).toBeVisible();
  await menu(page).click();
  await expect(dialog(page).getByRole('listitem')).toHaveCount(2);
});

test('with no storage the app works, says so, and exports', async ({ page }) => {
  await page.addInitScript(() => {
    const deny = () => {
      throw new DOMException('Access is denied.', 'SecurityError');
    };
    IDBFactory.prototype.open = deny;
    Object.defineProperty(window, 'localStorage', { get: deny });
  });
  await setRext(page, '34k7');
  await expectOpen(page, 'My project', 'Not saved');
  await expect(page.getByRole('alert')).toContainText('storage is not available');
  const file = await downloaded(page, button(page, 'Export now'));
  expect(JSON.parse(file).board.rextOhms).toBe(34_700);

  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).accept();
});
