import { expect, test, unique } from './support/fixtures';
import { answer, field, MARKUP, row, rowButton } from './support/screen';

test('a user is made, changed and deleted, and the audit log tells of it', async ({
  page,
  api,
}) => {
  const name = unique('grace');
  await page.goto('#/users');
  await page.getByRole('searchbox').fill(name);
  await page.getByRole('button', { name: 'New user' }).click();
  await field(page, 'User name').fill('Admin');
  await field(page, 'Password').fill(unique('password'));
  await page.getByRole('radio', { name: 'Operator' }).check();
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Is already in use')).toBeVisible();
  await field(page, 'User name').fill(name);
  await answer(page, 'Save');
  await expect(row(page, name)).toContainText('Operator');

  await rowButton(page, name, 'Edit').click();
  await page.getByRole('switch', { name: 'Disabled' }).check();
  await answer(page, 'Save');
  expect(await api.get(`/users/${name}`)).toMatchObject({ role: 'operator', disabled: true });

  await rowButton(page, name, 'Delete').click();
  await answer(page, 'Cancel');
  await api.get(`/users/${name}`);
  await rowButton(page, name, 'Delete').click();
  await answer(page, 'Delete');
  await expect(page.getByText('Nothing matches')).toBeVisible();

  await page.getByRole('link', { name: 'Audit log' }).click();
  await page.getByLabel('Target').fill(`/users/${name}`);
  await expect(page.getByRole('row')).toHaveText([/Time/, /admin.*Delete.*Done/, /Save/, /Save/]);
  await page.getByRole('combobox', { name: 'Action' }).selectOption('Delete');
  await expect(page.getByRole('row')).toHaveText([/Time/, /Delete/]);
  await page.getByLabel('Until').fill('2020-01-01T00:00');
  await expect(page.getByText('No entry matches')).toBeVisible();
});

test('a token is shown once, has its role, and is revoked', async ({ page, request }) => {
  const name = unique('token');
  await page.goto('#/tokens');
  await page.getByRole('searchbox').fill(name);
  await page.getByRole('button', { name: 'New token' }).click();
  await field(page, 'Name').fill(`${name} ${MARKUP}`);
  await answer(page, 'Create');
  const headers = {
    Authorization: `Bearer ${await page.getByText(/^mr_/).textContent()}`,
    Connection: 'close',
  };
  expect(await (await request.get('api/v1/me', { headers })).json()).toMatchObject({
    role: 'viewer',
  });
  await expect(row(page, name)).toContainText(MARKUP);

  await rowButton(page, name, 'Revoke').click();
  await expect(page.getByRole('dialog')).toContainText(MARKUP);
  await answer(page, 'Revoke');
  await expect(row(page, name)).toHaveCount(0);
  expect((await request.get('api/v1/me', { headers })).status()).toBe(401);
});

test("a credential's faults sit on their fields, and its secret never comes back", async ({
  page,
  api,
  allowStatus,
}) => {
  const id = unique('mes');
  await page.goto('#/credentials');
  await page.getByRole('searchbox').fill(id);
  await page.getByRole('button', { name: 'New credential' }).click();
  await field(page, 'Id').fill(id);
  await field(page, 'Type').selectOption('User name and password');
  await field(page, 'User ?name').fill('line3');
  await field(page, 'Password').fill('open sesame');
  allowStatus(422);
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Must name the hosts')).toBeVisible();
  await field(page, 'Allowed hosts').fill('mes.example.com');
  await field(page, 'Allowed hosts').press('Enter');
  await answer(page, 'Save');
  await expect(row(page, id)).toContainText('mes.example.com');

  await rowButton(page, id, 'Edit').click();
  await field(page, 'Name').fill(MARKUP);
  await expect(field(page, 'Password')).not.toHaveValue('open sesame');
  await answer(page, 'Save');
  await expect(row(page, id)).toContainText(MARKUP);
  expect((await api.get(`/credentials/${id}`)).config).toEqual({
    username: 'line3',
    password: '********',
  });

  await rowButton(page, id, 'Show uses').click();
  await expect(page.getByText('No run has used it')).toBeVisible();
  await answer(page, 'Done');
  await rowButton(page, id, 'Delete').click();
  await answer(page, 'Delete');
  await expect(page.getByText('Nothing matches')).toBeVisible();
});

test("a workflow's retention counts once it is live, and its runs are cleaned up", async ({
  page,
  api,
}) => {
  const title = unique('kept');
  const nodes = [{ id: 'start', type: 'manual_trigger', data: {} }];
  const { id } = await api.post('/workflows', { title, metadata: { line: 3 }, nodes, edges: [] });
  await api.post(`/workflows/${id}/activate`);
  await api.post(`/workflows/${id}/run?wait=true`, {});

  await page.goto('#/retention');
  await expect(page.getByRole('group', { name: 'Audit log' })).toContainText('365 days');
  await page.getByRole('searchbox').fill(title);
  await expect(page.getByRole('row')).toHaveText([/Workflow/, new RegExp(title)]);
  await rowButton(page, title, 'Edit').click();
  await field(page, 'Days to keep a run').fill('7');
  await answer(page, 'Save');
  await expect(row(page, title)).toContainText(/Change not yet live.*30 days \(default\)/);
  expect((await api.get(`/workflows/${id}`)).metadata).toEqual({ line: 3, log_retention_days: 7 });

  await api.post(`/workflows/${id}/pause`);
  await rowButton(page, title, 'Clean up').click();
  await field(page, 'Older than, in days').fill('0');
  await answer(page, 'Delete runs');
  await expect(row(page, title)).toContainText('7 days');
  expect((await api.get(`/executions?workflow=${id}`)).total).toBe(0);
});
