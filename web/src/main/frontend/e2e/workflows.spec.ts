import { readFile } from 'node:fs/promises';
import { Designer } from './support/designer';
import { expect, test, unique } from './support/fixtures';
import { answer, MARKUP, row, rowButton } from './support/screen';

test('a workflow is activated, exported without its secret, deleted and imported again', async ({
  page,
  api,
  allowStatus,
}) => {
  allowStatus(422);
  const name = unique('Kühlung');
  const title = `${name} ${MARKUP}`;
  await api.post('/workflows', {
    title,
    nodes: [
      { id: 'start', type: 'manual_trigger' },
      {
        id: 'tell',
        type: 'send_webhook',
        data: { url: 'http://127.0.0.1:9/never', signing_secret: 'first-secret' },
      },
    ],
    edges: [{ source: 'start', target: 'tell' }],
  });
  const designer = new Designer(page);
  const choose = async (item: string) => {
    await rowButton(page, title, `More for ${title}`).click();
    await page.getByRole('menuitem', { name: item }).click();
  };
  const importFile = async (buffer: Buffer) => {
    const chooser = page.waitForEvent('filechooser');
    await designer.button('Import').click();
    await (await chooser).setFiles({ name: 'workflow.json', mimeType: 'application/json', buffer });
  };
  await page.goto('#/workflows');
  await page.getByRole('searchbox').fill(name);
  await rowButton(page, title, 'Activate').click();
  await expect(row(page, title)).toContainText('Version 1 is live');

  const download = page.waitForEvent('download');
  await choose('Export');
  const exported = await readFile(await (await download).path(), 'utf8');
  expect(exported).not.toContain('first-secret');
  expect(JSON.parse(exported).requires.secrets).toEqual([
    { nodeId: 'tell', field: 'signing_secret' },
  ]);

  await choose('Delete');
  await answer(page, 'Delete');
  await expect(page.getByText(/^No workflow/)).toBeVisible();

  await importFile(Buffer.from('{"title": "Something else"}'));
  await expect(page.getByRole('alert')).toContainText('nodes');
  // As Notepad saves "Unicode".
  await importFile(Buffer.from(`\uFEFF${exported.replaceAll('\n', '\r\n')}`, 'utf16le'));
  await expect(page.getByLabel('Workflow title')).toHaveValue(title);
  await expect(designer.node('tell').getByRole('img', { name: 'Has problems' })).toBeVisible();
  await designer.open('tell');
  await designer.form.getByLabel('Signing secret').fill('second-secret');
  await designer.save(1);

  await page.getByRole('link', { name: 'All workflows' }).click();
  await page.getByRole('searchbox').fill(name);
  await choose('Duplicate');
  await expect(page.getByLabel('Workflow title')).toHaveValue(`${title} (copy)`);
});

test('an example opens as a draft', async ({ page }) => {
  const designer = new Designer(page);
  await page.goto('#/workflows');
  await designer.button('Start from an example').first().click();
  await page
    .getByRole('group', { name: 'Oven message' })
    .getByRole('button', { name: 'Open' })
    .click();
  await expect(designer.state).toContainText('Not saved yet');
  await expect(designer.canvas.getByLabel(/^Edge from/).first()).toBeAttached();
});
