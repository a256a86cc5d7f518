import { expect, test, unique } from './support/fixtures';
import { answer, field, row } from './support/screen';

test.use({ signedIn: false });

test('signs in by keyboard to the screen that was asked for, changes the password and signs out', async ({
  page,
  api,
  allowStatus,
}) => {
  const [name, password, changed] = [unique('ada'), unique('password'), unique('changed')];
  await api.put(`/users/${name}`, { role: 'viewer', password });
  allowStatus(401);

  await page.goto('#/tokens');
  await expect(page.getByLabel('User name')).toBeFocused();
  await page.keyboard.type(name);
  await page.keyboard.press('Tab');
  await page.keyboard.type('wrong\n');
  await expect(page.getByRole('alert')).toContainText('password');
  await page.getByLabel('Password', { exact: true }).fill(password);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Tokens' })).toBeVisible();

  const account = page.getByRole('button', { name: `Account of ${name}` });
  await account.click();
  await page.getByRole('menuitem', { name: 'Change password' }).click();
  await field(page, 'Current password').fill(password);
  await field(page, 'New password').fill(changed);
  await field(page, 'New password again').fill(changed);
  await answer(page, 'Save');

  await account.click();
  await page.getByRole('menuitem', { name: 'Dark' }).click();
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', 'dark');
  await account.click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(page.getByRole('heading', { name: 'Sign in to Millrace' })).toBeVisible();
  expect((await page.request.get('api/v1/me')).status()).toBe(401);
  await expect(
    await page.request.post('auth/session', { data: { name, password: changed } }),
  ).toBeOK();
});

test('a refused single sign-on leads back to the sign-in page, which says why once', async ({
  page,
}) => {
  await page.goto('auth/oidc/callback?state=stale&code=any');
  await expect(page.getByRole('alert')).toContainText('This sign-in took too long');

  await page.reload();
  await expect(page.getByRole('heading', { name: 'Sign in to Millrace' })).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a save that finds the session ended goes through after signing in again', async ({
  page,
  api,
  signInAs,
  allowStatus,
}) => {
  const user = await signInAs('editor');
  const id = unique('layout');
  await page.goto('#/layouts');
  await page.getByRole('searchbox').fill(id);
  await expect(page.getByText('Nothing matches')).toBeVisible();
  await page.getByRole('button', { name: 'New layout' }).click();
  await field(page, 'Id').fill(id);
  await field(page, 'Plain text').fill('Unsaved {{content}}');

  const password = unique('reset');
  await api.put(`/users/${user.name}`, { password });
  allowStatus(401);
  await page.getByRole('button', { name: 'Save' }).click();
  const again = page.getByRole('dialog', { name: 'Your session has ended' });
  await again.getByLabel('Password', { exact: true }).fill(password);
  await again.getByRole('button', { name: 'Sign in', exact: true }).click();

  await expect(row(page, id)).toContainText(user.name);
  expect((await api.get(`/message-layouts/${id}`)).text).toBe('Unsaved {{content}}');
});

test('a viewer is offered no editing, and no screen of the admins', async ({
  page,
  api,
  signInAs,
}) => {
  const id = unique('seen');
  await api.put(`/objects/${id}`, {});
  await api.put(`/message-layouts/${id}`, { text: '{{content}}' });
  await signInAs('viewer');

  await page.goto('#/users');
  await expect(page.getByText('This screen needs the role admin')).toBeVisible();
  const links = page.getByRole('navigation', { name: 'Main' }).getByRole('link');
  await expect(links.filter({ hasText: /Credentials|Users|Audit log|Retention/ })).toHaveCount(0);

  for (const [screen, look] of [
    ['Objects and zones', 'State'],
    ['Message layouts', 'Show'],
  ]) {
    await links.filter({ hasText: screen }).click();
    await expect(page.getByRole('heading', { name: screen })).toBeVisible();
    await page.getByRole('searchbox').fill(id);
    await expect(row(page, id).getByRole('button')).toHaveAccessibleName(look);
    await expect(page.getByRole('button', { name: /^New / })).toHaveCount(0);
    await row(page, id).getByRole('button').click();
    await expect(page.getByRole('button', { name: 'Done' })).toBeVisible();
    await expect(page.getByRole('button', { name: /^(Save|Report)$/ })).toHaveCount(0);
    await answer(page, 'Done');
  }
});
