import { once } from 'node:events';
import { createServer } from 'node:net';
import { humanize } from '../src/features/forms/labels';
import { expect, test as base, unique } from './support/fixtures';
import { Inspector } from './support/inspector';

const test = base.extend<{ form: Inspector }>({
  form: ({ page, api }, provide) => provide(new Inspector(page, api)),
});

/** Editors that show a field's parts under labels of their own. */
const UNLABELLED = ['comparison', 'functionParams'];

test('every node type has a form with its fields', async ({ page, api }) => {
  test.slow();
  const { items: types } = await api.get('/node-types?limit=1000');
  expect(types.length).toBeGreaterThan(60);
  await page.goto('#/workflows/new');
  const palette = page.getByRole('region', { name: 'Palette' });

  for (const { type, title, group, schema } of types) {
    const fields = Object.entries(schema.properties).filter(
      ([, field]) => !field['x-shown-when'] && !UNLABELLED.includes(field['x-editor']),
    );
    await palette.locator(`[aria-label="${group}"] [aria-label="${title}"]`).dispatchEvent('click');
    const panel = page.locator('[aria-label="Node"]');
    if (fields.some(([, field]) => field['x-advanced'])) {
      await panel.getByText('More options').dispatchEvent('click');
    }
    const labels = fields.map(([name, field]) => field.title ?? humanize(name));
    const missing = async () => {
      const text = await panel.innerText();
      return [title, ...labels].filter((label) => !text.includes(label));
    };
    await expect.poll(missing, { message: `The form of ${type}`, intervals: [20] }).toEqual([]);
    await page.keyboard.press('Control+Z');
  }
});

test('conditions follow the type and values of upstream data', async ({ page, form }) => {
  const data = [
    { state: 'run', temp: 81.5 },
    { state: 'fault', temp: 20 },
  ];
  await form.load({
    go: ['manual_trigger'],
    rows: ['dummy_data', { json: { data } }],
    keep: ['filter'],
    view: ['data_viewer'],
  });
  await form.open('keep');
  await form.loadInput();

  await form.button('Add condition').click();
  await form.box('Field of each item').fill('te');
  await form.option(/^temp/).click();
  await form.box('Operator').click();
  await expect(form.option('is greater than')).toBeVisible();
  await expect(form.option('contains')).toBeHidden();
  await form.option('is greater than').click();
  await form.box('Value').fill('hot');
  await expect(form.box('Value')).toHaveAccessibleDescription(/must be a number/i);
  await form.box('Value').fill('80');
  // The next button moves up when the error goes.
  await expect(form.panel.getByText(/must be a number/i)).toBeHidden();

  await form.button('Add condition').click();
  await form.box('Field of each item').last().fill('state');
  await form.button('Pick an upstream value').last().click();
  await page.getByRole('menuitem', { name: 'run' }).click();
  expect((await form.saved('keep')).conditions).toEqual([
    { type: 'greater_than', data: { field: 'temp', value: 80 } },
    { type: 'equals', data: { field: 'state', value: 'run' } },
  ]);

  await form.open('view');
  await form.button('Sync').click();
  await expect(form.panel.getByText('1 record', { exact: true })).toBeVisible();
  await expect(form.panel.getByRole('row', { name: 'temp 81.5' })).toBeVisible();
});

test("a Switch in a loop takes its cases' values from a past run", async ({ page, api, form }) => {
  const id = await form.load({
    go: ['manual_trigger'],
    each: ['for_each_node'],
    route: ['switch_node', { field: 'tier' }],
  });
  await api.post(`/workflows/${id}/run?wait=true`, { data: [{ tier: 'free' }, { tier: 'pro' }] });
  await expect
    .poll(async () => (await api.get(`/executions?workflow=${id}&status=success`)).total)
    .toBe(1);
  await form.open('route');
  await form.tab('Input').click();
  await form.button('From a past run').click();
  await page.getByRole('menuitem', { name: /^Run / }).click();
  await expect(form.panel.getByRole('row', { name: 'tier free', exact: true })).toBeVisible();

  await form.tab('Setup').click();
  await form.button('Add case').click();
  await form.button('Pick an upstream value').last().click();
  await page.getByRole('menuitem', { name: 'pro' }).click();
  await form.tab('Settings').click();
  await form.box('Timeout (s)').fill('2,5');
  expect(await form.saved('route')).toEqual({
    field: 'tier',
    cases: [
      { id: '1', operator: 'equals', value: '' },
      { id: '2', operator: 'equals', value: 'pro' },
    ],
    settings: { timeoutSeconds: 2.5 },
  });
});

test('a schedule has presets, finds a time zone and shows its firings', async ({ page, form }) => {
  await form.load({ tick: ['schedule_trigger'] });
  await form.open('tick');
  await expect(form.box('Interval')).toHaveAttribute('placeholder', '5');
  await form.choose('Schedule type', 'Cron');
  await expect(form.box('Interval')).toBeHidden();
  await form.button('Presets').click();
  await page.getByRole('menuitem', { name: /Mondays/ }).click();
  await form.box('Time zone').fill('new york');
  await form.option('America/New_York').click();

  const firings = form.panel.getByRole('group', { name: 'Next firings' });
  await expect(firings).toContainText('in America/New_York');
  await expect(firings.locator('time')).toHaveText(Array(5).fill(/^Mon [\d-]+ 09:00:00$/));
  expect(await form.saved('tick')).toEqual({
    scheduleType: 'cron',
    cronExpression: '0 0 9 * * MON',
    timezone: 'America/New_York',
  });
});

test('an expression completes from a pin, and a simulated write is held back', async ({
  page,
  api,
  form,
}) => {
  let links = 0;
  const plc = createServer((socket) => {
    links++;
    socket.destroy();
  }).unref();
  await once(plc.listen(0, '127.0.0.1'), 'listening');
  const connectionId = unique('plc');
  const params = { address: '1((zone))', max: 300 };
  await api.put(`/connections/${connectionId}`, {
    type: 'modbus',
    writable: true,
    config: { host: '127.0.0.1', port: plc.address().port },
    functions: [{ id: 'setpoint', type: 'modbus.write.singleRegister', params }],
  });
  const write = { connectionId, functionId: 'setpoint', params: { zone: 2, value: 0 } };
  await form.load({ go: ['manual_trigger'], write: ['modbus.write', write] });

  await form.open('go');
  await form.tab('Output').click();
  await form.button('Edit').click();
  await form.box('Pinned output').fill('{"target": 90, "serial": 9007199254740993}');
  await form.button('Pin').click();
  await expect(form.panel.getByRole('cell', { name: '9007199254740993' })).toBeVisible();

  await form.open('write');
  const given = form.panel.getByRole('group', { name: 'Parameters' });
  await expect(given.getByRole('textbox')).toHaveCount(2);
  await form.box('Value').fill('{{ ta');
  await expect(form.option(/^\$input\.target/)).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(form.box('Value')).toHaveValue('{{ $input.target }}');
  await form.box('Value').fill('{{ $input.target * 2 }}');
  await expect(given.getByRole('status', { name: 'Result' })).toHaveText('= 180');

  await form.button('Run this node').click();
  await expect(form.panel.getByRole('alert', { name: 'Nothing was written' })).toContainText('180');
  expect(links).toBe(0);
  await api.delete(`/connections/${connectionId}`);
  plc.close();
});

test('a zone is drawn across longitude 180, by keyboard and mouse', async ({ page, form }) => {
  const polygon = [
    { latitude: -16, longitude: 178 },
    { latitude: -16, longitude: 179 },
    { latitude: -18, longitude: 179 },
  ];
  const fence = {
    objects_id: ['ship'],
    activation_method: 'inside',
    zones_as_polygons: [{ polygon }],
  };
  await form.load({ go: ['manual_trigger'], fence: ['geofence', fence] });
  await form.open('fence');

  await form.box('Longitude 2').fill('-179');
  await form.box('New latitude').fill('-18,5');
  await form.box('New longitude').fill('177');
  await page.keyboard.press('Enter');
  const map = form.panel.getByRole('application', { name: 'Map' });
  await expect(map).toContainText('180°');

  await map.scrollIntoViewIfNeeded();
  await form.button('Corner 3').hover();
  const { x, y } = await form.button('Corner 2').boundingBox();
  await page.mouse.down();
  await page.mouse.move(x, y + 100, { steps: 2 });
  await page.mouse.up();
  await page.keyboard.press('Shift+ArrowDown');
  await expect(form.button('Corner 3')).toBeFocused();
  await map.click({ position: { x: 20, y: 140 } });

  const corners = (await form.saved('fence')).zones_as_polygons[0].polygon;
  expect(corners).toHaveLength(5);
  expect(corners[1]).toEqual({ latitude: -16, longitude: -179 });
  expect(corners[2].longitude).toBeCloseTo(-179, 0);
  expect(corners[3]).toEqual({ latitude: -18.5, longitude: 177 });
});

test('a secret survives edits, and a viewer can change nothing', async ({
  page,
  form,
  signInAs,
}) => {
  await form.load({
    hook: ['webhook_trigger', { path: 'a', auth: 'hmac', secret: 'k'.repeat(32) }],
  });
  await form.open('hook');
  await expect(form.panel.getByPlaceholder('Stored and hidden')).toHaveValue('');
  await form.box('Path').fill('line-1/weight');
  await expect(form.panel.getByText(/^http.*\/hooks\/line-1\/weight$/)).toBeVisible();
  expect(await form.saved('hook')).toMatchObject({ path: 'line-1/weight', secret: '********' });

  // Left first, since the admin's page may still send a request.
  const address = page.url();
  await page.goto('about:blank');
  await signInAs('viewer');
  await page.goto(address);
  await form.open('hook');
  await expect(form.box('Path')).not.toBeEditable();
  await expect(form.button('Simulate to here')).toBeHidden();
});
