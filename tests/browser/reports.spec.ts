import Papa from 'papaparse';
import { button, headline, openDiagnostics, scan, setFaults } from './diagnostics-support.ts';
import { chooseFile } from './projects-support.ts';
import { downloadOf, expect, expectAccessible, test, SLOW } from './support.ts';

const NAME = '=1+1 <b>Tafel Ü</b>';
const NOTES = '@SUM(A1), "x"\n<img src=x>';

test(
  'reports are kept, exported as text, compared and deleted',
  SLOW,
  async ({ page, context }) => {
    const dialog = page.getByRole('dialog');
    const exported = async (name: string) => String(await downloadOf(button(dialog, name)));
    await openDiagnostics(page, 'STP16DPS05', 2);
    const stays = { kind: 'short', chip: 1, output: 0 };
    await setFaults(page, stays, { kind: 'open', chip: 2, output: 5 });
    await scan(page, '2 faulty LEDs');
    await button(page, 'Keep as a report').click();
    await dialog.getByRole('textbox', { name: 'Board name' }).fill(NAME);
    await dialog.getByRole('textbox', { name: 'Notes' }).fill(NOTES);

    expect(Papa.parse(await exported('CSV'), { delimiter: ',' }).data).toEqual(
      expect.arrayContaining([
        ['Board', `'${NAME}`],
        ['Notes', `'${NOTES}`],
        ['Bench', expect.stringContaining('Virtual')],
        ['Firmware', expect.stringMatching(/^\d+\.\d+\.\d+ \([0-9a-f]{16}\)$/)],
        ['2', '5', '10', 'faulty', ''],
      ]),
    );
    const json = await exported('JSON');
    expect(JSON.parse(json)).toMatchObject({
      boardName: NAME,
      notes: NOTES,
      verdict: 'faults',
      faults: [
        { chip: 1, output: 0 },
        { chip: 2, output: 5 },
      ],
      bridge: { virtual: true },
      settings: { part: 'STP16DPS05', chips: 2 },
    });
    const html = await exported('HTML');
    const paper = await context.newPage();
    await paper.setContent(html);
    await expect(paper.getByRole('heading', { level: 1 })).toHaveText(`Scan of ${NAME}`);
    await expect(paper.getByRole('img', { name: 'Fault map' }).locator('.faulty')).toHaveCount(2);
    await expect(paper.getByRole('cell', { name: 'Chip 2 OUT5, pin 10' })).toBeVisible();
    await expect(paper.getByText(NOTES)).toBeVisible();
    await expect(paper.getByText('no real board was tested')).toBeVisible();
    await paper.close();
    await expectAccessible(page, 'dialog[open]');
    await button(dialog, 'Close').click();

    await setFaults(page, stays, { kind: 'open', chip: 2, output: 6 });
    await scan(page, '2 faulty LEDs');
    await button(page, 'Keep as a report').click();
    await button(dialog, 'Close').click();
    await expect(page.getByRole('banner').getByText('Saved', { exact: true })).toBeVisible();
    await page.reload();
    await expect(headline(page)).toHaveText('Out of date: scan again');

    await button(page, 'Compare').click();
    await expect(dialog).toContainText('New faults: 1 output Chip 2 OUT6');
    await expect(dialog).toContainText('Still failing: 1 output Chip 1 OUT0');
    await expect(dialog).toContainText('Mended: 1 output Chip 2 OUT5');
    await button(dialog, 'Close').click();
    await button(page, `Open ${NAME}`).first().click();
    await button(dialog, 'Delete').click();
    await button(dialog, 'Delete for good?').click();
    await expect(page.getByRole('list', { name: 'Reports' }).getByRole('listitem')).toHaveCount(1);

    await chooseFile(page, button(page, 'Open a report'), '{}');
    await expect(page.getByRole('alert')).toContainText('not a Sinkbench report');
    await chooseFile(page, button(page, 'Open a report'), json);
    await expect(button(page, `Open ${NAME}`)).toHaveCount(2);
  },
);
