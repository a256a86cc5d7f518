import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Designer } from './support/designer';
import { ADMIN, expect, unique } from './support/fixtures';
import { connectDevice, test as withDevice } from './support/modbus';

const TEMPERATURE = 700;

/** Takes the alarms, but only once it is `working`. */
interface Receiver {
  url: string;
  working: boolean;
  alarms: unknown[];
}

const test = withDevice.extend<{ receiver: Receiver; title: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  receiver: async ({}, provide) => {
    const receiver: Receiver = { url: '', working: false, alarms: [] };
    const server = createServer(async (request, response) => {
      const body = await text(request);
      if (receiver.working) receiver.alarms.push(JSON.parse(body));
      response.writeHead(receiver.working ? 204 : 503).end();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    receiver.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/alarm`;
    await provide(receiver);
    server.close().closeAllConnections();
  },

  // If the test fails half way, the schedule must not go on firing.
  title: async ({ api }, provide) => {
    const title = unique('Overheat alarm');
    await provide(title);
    const { items } = await api.get('/workflows?limit=10000');
    for (const one of items)
      if (one.title === title && one.active) await api.post(`/workflows/${one.id}/pause`);
  },
});

test.use({ signedIn: false });

test('from signing in to resuming a failed overheat alarm', async ({
  page,
  api,
  modbusPort,
  receiver,
  title,
}) => {
  const oven = unique('oven');
  const designer = new Designer(page);
  const { button, field, node } = designer;
  const dialog = page.getByRole('dialog');
  const setting = (name: string) => dialog.getByRole('textbox', { name, exact: true });
  const option = (name: string) => page.getByRole('option', { name });
  const screen = (name: string) =>
    page.getByRole('navigation').getByRole('link', { name, exact: true });

  // The oven's own controller, which is no part of what the user sets up.
  const heater = await connectDevice(api, modbusPort, [
    { id: 'heat', type: 'modbus.write.singleRegister', params: { address: TEMPERATURE } },
  ]);
  const heatTo = (value: number) =>
    api.post(`/connections/${heater}/functions/heat/test`, { params: { value } });
  await heatTo(71);

  await test.step('sign in', async () => {
    await page.goto('');
    await page.getByLabel('User name').fill(ADMIN.name);
    await page.getByLabel('Password').fill(ADMIN.password);
    await button('Sign in').click();
  });

  await test.step('add a Modbus connection', async () => {
    await screen('Connections').click();
    await button('Add connection').click();
    await setting('Type').click();
    await option('Modbus').click();
    await setting('Name').fill(oven);
    await setting('Host').fill('127.0.0.1');
    await setting('Port').fill(String(modbusPort));
    await button('More options').click();
    await setting('Timeout (ms)').fill('10000');
    await button('Save').click();

    await button('Add function').click();
    await setting('What it does').click();
    await option('Read holding registers').click();
    await setting('Name').fill('Temperature');
    await setting('Address').fill(String(TEMPERATURE));
    await button('Save').click();
    await expect(dialog).toBeHidden();
  });

  await test.step('draw the alarm with the mouse', async () => {
    await screen('Workflows').click();
    await page.getByRole('link', { name: 'New workflow' }).click();
    await page.getByLabel('Workflow title').fill(title);
    await designer.drop('Schedule', 170, 160);
    await designer.drop('Modbus Read', 470, 160);
    await designer.drop('Condition', 200, 360);
    await designer.connect('Schedule', 'Modbus Read');
    await designer.connect('Modbus Read', 'Condition');
    await button('Add a node after Condition, true').click();
    await designer.entry('Send Webhook').click();
    await field('URL').fill(receiver.url);

    await designer.open('Schedule');
    await field('Interval').fill('500');
    await field('Interval unit').click();
    await option('Milliseconds').click();

    await designer.open('Modbus Read');
    await field('Connection').click();
    await option(oven).click();
    await field('Function').click();
    await option('Temperature').click();

    await designer.open('Condition');
    await field('Conditions 1').fill('{{ $input.data[0] > 80 }}');
    await designer.form.getByRole('button', { name: 'Close' }).click();
  });

  await test.step('activate it, and watch the oven overheat', async () => {
    await button('Activate').click();
    await expect(designer.state).toContainText('Version 1 is live');
    await expect(node('Modbus Read')).toContainText('data: [71]');
    await expect(designer.litEdge('Modbus Read', 'Condition')).toHaveCount(1);
    await expect(designer.litEdge('Condition', 'Send Webhook')).toHaveCount(0);

    await heatTo(85);
    await expect(designer.litEdge('Condition', 'Send Webhook')).toHaveCount(1);
    await expect(node('Send Webhook').getByRole('img', { name: 'failed' })).toBeVisible();
    await button('Pause').click();
    await expect(designer.state).toContainText('Paused');
  });

  await test.step('open the failed run, and resume it', async () => {
    await designer.runBar.getByRole('link', { name: 'Open this run' }).click();
    const status = page.getByRole('status', { name: 'Status of the run' });
    await expect(status).toHaveText('Failed');
    await expect(page.getByRole('alert').first()).toContainText('503');

    receiver.working = true;
    await button('Resume').click();
    await expect(status).toHaveText('Success');
    expect(receiver.alarms).toContainEqual(expect.objectContaining({ data: [85] }));
  });
});
