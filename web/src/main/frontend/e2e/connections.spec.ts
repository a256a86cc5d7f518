import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, unique } from './support/fixtures';
import { connectDevice, test } from './support/modbus';

const SETPOINT = [
  { id: 'setpoint', type: 'modbus.read.holdingRegisters', params: { address: 42 } },
  { id: 'set', type: 'modbus.write.singleRegister', params: { address: '4((zone))', max: 300 } },
];

test('an admin adds a connection and a function, and imports points', async ({
  page,
  api,
  modbusPort,
  allowStatus,
}) => {
  allowStatus(422);
  const id = unique('press');
  const dialog = page.getByRole('dialog');
  await page.goto('#/connections');
  await page.getByRole('button', { name: 'Add connection' }).click();
  await dialog.getByRole('textbox', { name: 'Type' }).click();
  await page.getByRole('option', { name: 'Modbus' }).click();
  await dialog.getByRole('textbox', { name: 'Name', exact: true }).fill(id);
  await dialog.getByRole('textbox', { name: 'Host' }).fill('127.0.0.1');
  await dialog.getByRole('textbox', { name: 'Port', exact: true }).fill(String(modbusPort));
  await dialog.getByRole('button', { name: 'More options' }).click();
  await dialog.getByRole('textbox', { name: 'Timeout' }).fill('10000');
  await dialog.getByRole('button', { name: 'Save' }).click();

  await page.getByRole('button', { name: 'Test connection' }).click();
  await expect(page.getByText('It worked')).toBeVisible();
  await expect(page.getByText('Up', { exact: true })).toBeVisible();

  await page.getByRole('button', { name: 'Add function' }).click();
  await dialog.getByRole('textbox', { name: 'What it does' }).click();
  await page.getByRole('option', { name: 'Read input registers' }).click();
  await dialog.getByRole('textbox', { name: 'Name', exact: true }).fill('Oil level');
  const address = dialog.getByRole('textbox', { name: 'Address' });
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(address).toHaveAttribute('aria-invalid', 'true');
  await address.fill('5');
  await dialog.getByRole('button', { name: 'Test read' }).click();
  await expect(dialog.getByRole('group', { name: 'Answer' })).toContainText('10005');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(dialog).toBeHidden();

  await page.getByRole('button', { name: 'Import CSV' }).click();
  const choose = (rows: string) =>
    dialog.locator('input[type=file]').setInputFiles({
      name: 'points.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(`Name;Address\r\nKühlung <b>;30008\r\n${rows}`, 'latin1'),
    });
  await choose('Speed;100');
  await expect(dialog.getByText('1 row cannot be read')).toBeVisible();
  await expect(dialog.getByRole('row').nth(1)).toContainText(/^3.*100/);
  await expect(dialog.getByRole('button', { name: 'Import' })).toBeDisabled();
  await choose('Speed;30009');
  await dialog.getByRole('button', { name: 'Import 2 functions' }).click();

  await page.getByRole('tab', { name: 'Live values' }).click();
  await expect(page.getByRole('row', { name: 'Kühlung <b>' })).toContainText('10007');
  expect(await api.get(`/connections/${id}`)).toMatchObject({
    writable: false,
    functions: [{ id: 'oil-level' }, { name: 'Kühlung <b>' }, { name: 'Speed' }],
  });
});

test('a test write asks first, and the live view follows the device', async ({
  page,
  api,
  modbusPort,
}) => {
  const id = await connectDevice(api, modbusPort, SETPOINT);
  const held = async () => (await api.post(`/connections/${id}/functions/setpoint/test`, {})).data;
  await page.goto(`#/connections/${id}`);
  await page.getByRole('button', { name: 'Test set', exact: true }).click();
  const trial = page.getByRole('dialog', { name: 'Test set' });
  await trial.getByRole('textbox', { name: 'Zone' }).fill('2');
  await trial.getByRole('textbox', { name: 'Value' }).fill('215');
  const question = page.getByRole('dialog', { name: `Write to ${id}?` });

  await trial.getByRole('button', { name: 'Test write' }).click();
  await expect(question).toContainText(`127.0.0.1:${modbusPort}`);
  await expect(question.getByRole('row', { name: 'Address 42' })).toBeVisible();
  await expect(question.getByRole('row', { name: 'Value 215' })).toBeVisible();
  await question.getByRole('button', { name: 'Cancel' }).click();
  await expect(question).toBeHidden();
  expect(await held()).toEqual([0]);

  await trial.getByRole('button', { name: 'Test write' }).click();
  await question.getByRole('button', { name: 'Write now' }).click();
  await expect(trial.getByText('It worked')).toBeVisible();
  await trial.getByRole('button', { name: 'Close' }).click();

  await page.getByRole('tab', { name: 'Live values' }).click();
  const point = page.getByRole('row', { name: 'setpoint' });
  await expect(point).toContainText('215');
  await api.post(`/connections/${id}/functions/set/test`, { params: { zone: 2, value: 230 } });
  await expect(point).toContainText('215 to 230');
  await expect(point.getByRole('img', { name: 'Trend of setpoint' })).toBeVisible();
});

test('browsing a folder leads to a function, and a viewer can only look', async ({
  page,
  api,
  signInAs,
}) => {
  const basePath = await mkdtemp(join(tmpdir(), 'millrace-browse-'));
  const id = unique('folder');
  try {
    await mkdir(join(basePath, 'recipes'));
    await writeFile(join(basePath, 'recipes', 'rye.csv'), 'a,b');
    await api.put(`/connections/${id}`, { type: 'file', config: { basePath } });
    await page.goto(`#/connections/${id}?tab=browse`);
    await page.getByRole('button', { name: 'recipes' }).click();
    await page.getByRole('button', { name: 'Add a read of rye.csv' }).click();
    await page.getByRole('button', { name: 'Save' }).click();
    await expect(page.getByRole('tab', { name: 'Functions (1)' })).toBeVisible();
    const fetched = await api.post(`/connections/${id}/functions/rye-csv/test`, {});
    expect(fetched.success).toBe(true);

    await page.goto('about:blank');
    await signInAs('viewer');
    await page.goto(`#/connections/${id}`);
    await expect(page.getByRole('row', { name: 'rye.csv' })).toBeVisible();
    await expect(page.getByRole('main').getByRole('button')).toHaveText(['Settings', 'rye.csv']);
  } finally {
    await rm(basePath, { recursive: true });
  }
});
