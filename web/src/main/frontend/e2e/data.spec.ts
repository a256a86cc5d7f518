import { expect, test, unique } from './support/fixtures';
import { answer, field, MARKUP, row, rowButton } from './support/screen';

test('an object reports its position, and a zone is drawn beside it', async ({ page, api }) => {
  const site = unique('site');
  const [forklift, yard] = [`${site}-forklift`, `${site}-yard`];
  await page.goto('#/objects');
  await page.getByRole('searchbox').fill(site);
  await page.getByRole('button', { name: 'New object' }).click();
  await field(page, 'Id').fill(forklift);
  await field(page, 'Name').fill(MARKUP);
  await answer(page, 'Save');

  await rowButton(page, forklift, 'State').click();
  await page
    .getByRole('textbox', { name: 'Properties' })
    .fill('{"lat": 48.108, "lng": 11.505, "pulses": 9007199254740993}');
  await answer(page, 'Report');
  await expect(row(page, forklift)).toContainText('48.10800, 11.50500');
  const stored = await api.request.get(`api/v1/objects/${forklift}/state`);
  expect(await stored.text()).toContain('9007199254740993');

  await page.getByRole('button', { name: 'New zone' }).click();
  await field(page, 'Id').fill(yard);
  // The first corner takes the map to the site, from wherever other objects are.
  await page.getByLabel('New latitude').fill('48.108');
  await page.getByLabel('New longitude').fill('11.504');
  await page.keyboard.press('Enter');
  const map = page.getByRole('application', { name: 'Map' });
  await map.click({ position: { x: 200, y: 60 } });
  await map.click({ position: { x: 600, y: 80 } });
  await answer(page, 'Save');
  await expect(row(page, yard)).toContainText('3 corners');

  await page.getByText('Map', { exact: true }).click();
  await expect(page.getByText('1 object and 1 zone.')).toBeVisible();
  await expect(map).toContainText(MARKUP);

  await page.getByText('List', { exact: true }).click();
  await rowButton(page, yard, 'Delete').click();
  await answer(page, 'Delete');
  await expect(page.getByRole('row')).toHaveText([/Object/, new RegExp(forklift)]);
  await api.delete(`/objects/${forklift}`);
});

test('a Buffer shows its items exactly, and is flushed and cleared', async ({ page, api }) => {
  const title = unique('batches');
  const { id } = await api.post('/workflows', {
    title,
    nodes: [
      { id: 'start', type: 'manual_trigger', data: {} },
      { id: 'batch', type: 'buffer', data: {} },
    ],
    edges: [{ source: 'start', target: 'batch' }],
  });
  const add = () =>
    api.post(
      `/workflows/${id}/run?wait=true`,
      `{"count": 18446744073709551615, "note": ${JSON.stringify(MARKUP)}}`,
    );
  const held = async () => (await api.get(`/workflows/${id}/buffers/batch`)).bufferCount;
  await add();

  await page.goto('#/buffers');
  await page.getByRole('searchbox').fill(title);
  await expect(page.getByRole('row')).toHaveText([/Workflow/, new RegExp(title)]);
  await rowButton(page, title, 'Show items').click();
  await expect(page.getByRole('dialog')).toContainText('count: 18446744073709551615');
  await expect(page.getByRole('dialog')).toContainText(MARKUP);
  await answer(page, 'Done');

  await rowButton(page, title, 'Flush').click();
  await answer(page, 'Flush');
  await expect.poll(held).toBe(0);
  expect((await api.get(`/executions?workflow=${id}&trigger_type=buffer`)).total).toBe(1);

  await add();
  await page.reload();
  await page.getByRole('searchbox').fill(title);
  await expect(page.getByRole('row')).toHaveText([/Workflow/, new RegExp(title)]);
  await rowButton(page, title, 'Clear').click();
  await answer(page, 'Clear');
  await expect(page.getByText('Nothing matches')).toBeVisible();
  expect(await held()).toBe(0);
});

test("a layout's HTML stays text, and changes are not dropped unasked", async ({ page, api }) => {
  const id = unique('report');
  await api.put(`/message-layouts/${id}`, { subject: MARKUP, html: `${MARKUP}{{content}}` });
  await page.goto('#/layouts');
  await page.getByRole('searchbox').fill(id);
  await expect(row(page, id)).toContainText(MARKUP);

  await rowButton(page, id, 'Edit').click();
  await field(page, 'Plain text').fill('{{content}}\n-- Line 3');
  await page.getByRole('button', { name: 'Close' }).click();
  const question = page.getByRole('dialog', { name: 'Discard your changes?' });
  await question.getByRole('button', { name: 'Cancel' }).click();
  await expect(question).toHaveCount(0);
  await answer(page, 'Save');
  expect(await api.get(`/message-layouts/${id}`)).toMatchObject({
    text: '{{content}}\n-- Line 3',
    html: `${MARKUP}{{content}}`,
  });

  await rowButton(page, id, 'Delete').click();
  await answer(page, 'Delete');
  await expect(page.getByText('Nothing matches')).toBeVisible();
});

test('a dead letter is read, stays when nobody wants it, and is deleted', async ({
  page,
  api,
  allowStatus,
}) => {
  const type = unique('unwanted');
  const message = { destination: 'jms/millrace/queue', messageType: type, body: MARKUP };
  const { id } = await api.post('/workflows', {
    title: type,
    nodes: [
      { id: 'start', type: 'manual_trigger', data: {} },
      { id: 'send', type: 'jms_send', data: message },
    ],
    edges: [{ source: 'start', target: 'send' }],
  });
  const letters = async () => JSON.stringify(await api.get('/dead-letters'));
  await api.post(`/workflows/${id}/run`, {});
  await expect.poll(letters).toContain(type);

  await page.goto('#/dead-letters');
  await rowButton(page, type, 'Show').click();
  await expect(page.getByRole('dialog')).toContainText(MARKUP);
  await answer(page, 'Done');

  allowStatus(409);
  await rowButton(page, type, 'Retry').click();
  await answer(page, 'Retry');
  await expect(page.getByRole('alert')).toContainText('trigger');

  await rowButton(page, type, 'Delete').click();
  await answer(page, 'Delete');
  await expect(row(page, type)).toHaveCount(0);
  expect(await letters()).not.toContain(type);
});
