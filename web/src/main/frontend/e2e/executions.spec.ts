import { expect, unique, type Api } from './support/fixtures';
import { connectDevice, test } from './support/modbus';

/** Saves a manual trigger with these nodes in a row. */
async function saveChain(api: Api, steps: [type: string, data: object][]) {
  const title = unique('Line <i>');
  const nodes = [['manual_trigger', {}], ...steps].map(([type, data], index) => ({
    id: `n${index}`,
    type,
    data,
  }));
  const edges = steps.map((_, index) => ({ source: `n${index}`, target: `n${index + 1}` }));
  const { id } = await api.post('/workflows', { title, nodes, edges });
  return { id, title, run: (payload = {}) => api.post(`/workflows/${id}/run?wait=true`, payload) };
}

const STATUS = { name: 'Status of the run' };

test('the dashboard leads to a failed run, which is resumed', async ({ page, api, modbusPort }) => {
  const functions = [
    { id: 'set', type: 'modbus.write.singleRegister', params: { address: 60, value: 7 } },
  ];
  const connectionId = await connectDevice(api, modbusPort, functions, { writable: false });
  const flow = await saveChain(api, [
    [
      'modbus.write',
      {
        label: 'Set speed',
        connectionId,
        functionId: 'set',
        settings: { staleAfterSeconds: 3600 },
      },
    ],
  ]);
  const { id } = await flow.run({ order: 'A-17' });

  await page.goto(`#/?workflow=${flow.id}`);
  await expect(page.getByRole('link', { name: 'Failed 1 100% of the runs' })).toBeVisible();
  await page
    .getByRole('region', { name: 'Failures over time' })
    .locator('.recharts-bar-rectangle path')
    .click();
  await expect(page).toHaveURL(/status=failed&since=/);
  await page.goBack();
  await page
    .getByRole('region', { name: 'What fails most' })
    .getByRole('link', { name: flow.title })
    .click();
  await page.getByRole('link', { name: `#${id}` }).click();

  const node = page.getByRole('region', { name: 'Node' });
  await expect(node).toContainText('read-only');
  await expect(node).toContainText('A-17');
  await expect(page.getByRole('group', { name: 'Canvas' })).toContainText('Set speed');
  const route = `/connections/${connectionId}`;
  await api.put(route, { ...(await api.get(route)), writable: true });
  await page.getByRole('button', { name: 'Resume' }).click();
  await expect(page.getByRole('status', STATUS)).toHaveText('Success');

  await page.getByRole('button', { name: 'Rerun' }).click();
  await page.getByRole('button', { name: 'Run again' }).click();
  await expect(page.getByRole('heading', { name: `Run #${id}`, exact: true })).toBeHidden();
  await expect(page.getByRole('status', STATUS)).toHaveText('Success');
});

test('an unconfirmed write is shown, sent again only when told, and skipped or dismissed', async ({
  page,
  api,
  modbusPort,
}) => {
  // The device never answers a write to register 900, and counts those in 901.
  const functions = [
    { id: 'mute', type: 'modbus.write.singleRegister', params: { address: 900, value: 77 } },
    { id: 'count', type: 'modbus.read.holdingRegisters', params: { address: 901 } },
  ];
  const config = { host: '127.0.0.1', port: modbusPort, unitId: 2, timeoutMs: 1000 };
  const connectionId = await connectDevice(api, modbusPort, functions, { config });
  // An answer also ends the pause in which a silent device is not tried.
  const count = () => api.post(`/connections/${connectionId}/functions/count/test`, {});
  const expectWrites = (writes: number) => expect.poll(count).toMatchObject({ data: [writes] });
  const flow = await saveChain(api, [['modbus.write', { connectionId, functionId: 'mute' }]]);
  await expectWrites(0);
  const { id } = await flow.run();
  const choose = async (button: string, confirmation: string) => {
    await page.getByRole('button', { name: button, exact: true }).click();
    await page.getByRole('button', { name: confirmation }).click();
  };

  await page.goto(`#/?workflow=${flow.id}`);
  await page
    .getByRole('region', { name: 'Waiting for a person' })
    .getByRole('link', { name: flow.title })
    .click();
  const decision = page.getByRole('alert', { name: 'Did this write arrive?' });
  await expect(decision.getByRole('row', { name: /^Target .*900/ })).toBeVisible();
  await expect(decision.getByRole('row', { name: 'Value 77' })).toBeVisible();
  await expect(page.getByRole('button', { name: /Resume|Rerun/ })).toBeHidden();

  await expectWrites(1);
  await choose('Send again', 'Send the write');
  await expect(page.getByText('1 time', { exact: true })).toBeVisible();
  await choose('Skip', 'Skip the write');
  await expect(page.getByRole('status', STATUS)).toHaveText('Success');
  await expectWrites(2);
  expect((await api.get(`/executions/${id}`)).output).toEqual({ skipped: true });

  await page.goto(`#/executions/${(await flow.run()).id}`);
  await choose('Dismiss', 'End the run');
  await expect(page.getByRole('status', STATUS)).toHaveText('Cancelled');
});

test('each of 10,000 loop items can be reached', async ({ page, api }) => {
  const flow = await saveChain(api, [
    ['for_each_node', { max_iterations: 10_000 }],
    ['data_viewer', { label: 'Each part' }],
  ]);
  const items = Array.from({ length: 10_000 }, (_, index) => `part-${index + 1}`);
  const { id } = await api.post(`/workflows/${flow.id}/run`, { items });
  const succeeded = () => api.get(`/executions?workflow=${flow.id}&status=success`);
  await expect.poll(succeeded, { timeout: 120_000, intervals: [250] }).toMatchObject({ total: 1 });

  await page.goto(`#/executions/${id}`);
  await page.getByRole('button', { name: 'Each part 10,000 items' }).click();
  const node = page.getByRole('region', { name: 'Node' });
  await node.getByRole('textbox', { name: 'Item' }).fill('7345');
  await expect(node).toContainText('"part-7345"');
  await node.getByRole('tab', { name: 'All items' }).click();
  await node.getByRole('button', { name: '1000', exact: true }).click();
  await node.getByRole('button', { name: 'Item 9999' }).click();
  await expect(node).toContainText('"part-9999"');
});

test('the list follows new runs, keeps its filter and pages, and a run is cancelled', async ({
  page,
  api,
}) => {
  const flow = await saveChain(api, [['delay', { milliseconds: '{{ $input.wait }}' }]]);
  await page.goto(`#/executions?workflow=${flow.id}`);
  await expect(page.getByText('No run fits this filter')).toBeVisible();
  const { id: oldest } = await flow.run({ wait: 0 });
  await Promise.all(Array.from({ length: 50 }, () => flow.run({ wait: 0 })));
  await expect(page.getByText('51 runs on record')).toBeVisible();

  await page.getByRole('button', { name: '2', exact: true }).click();
  await expect(page.getByRole('switch', { name: 'Follow new runs' })).not.toBeChecked();
  const { id } = await api.post(`/workflows/${flow.id}/run`, { wait: 600_000 });
  await page.reload();
  await expect(page.getByRole('table').getByRole('link')).toHaveText([`#${oldest}`]);

  await page.getByRole('textbox', { name: 'Status' }).click();
  await page.getByRole('option', { name: 'Running' }).click();
  await expect(page).toHaveURL(/status=running/);
  await expect(page.getByRole('table').getByRole('link')).toHaveText([`#${id}`]);
  await page.getByRole('link', { name: `#${id}` }).click();
  await page.getByRole('button', { name: 'Cancel run' }).click();
  await page.getByRole('button', { name: 'Cancel the run' }).click();
  await expect(page.getByRole('status', STATUS)).toHaveText('Cancelled');
});
