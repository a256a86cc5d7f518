import { Designer } from './support/designer';
import { expect, test, unique } from './support/fixtures';
import { MARKUP } from './support/screen';

/** Without positions, as a script would write it. */
function shift(title = unique('Shift')) {
  return {
    title,
    nodes: [
      { id: 'start', type: 'manual_trigger', data: { label: 'Start' } },
      { id: 'count', type: 'set', data: { label: 'Count', fields: { parts: '{{ parts }}' } } },
    ],
    edges: [{ source: 'start', target: 'count' }],
  };
}

test('drawing, undo and paste, and a save that keeps what the designer does not know', async ({
  page,
  api,
}) => {
  const known = shift();
  const created = await api.post(
    '/workflows',
    JSON.stringify({
      ...known,
      metadata: { owner: 'Line 3', serial: 'BIG' },
      viewport: { zoom: 2 },
      nodes: known.nodes.map((node) => ({ ...node, colour: 'teal' })),
      edges: [{ ...known.edges[0], id: 'e1' }],
    }).replace('"BIG"', '9007199254740993'),
  );
  const designer = new Designer(page);
  const { node, edge, button } = designer;
  const press = (keys: string) => page.keyboard.press(keys);
  await page.goto(`#/workflows/${created.id}`);

  await test.step('a copy is joined on, and a cycle is refused', async () => {
    await designer.open('Count');
    await press('Control+c');
    await press('Control+v');
    await expect(node('Count 2')).toBeVisible();
    await press('Escape');
    await press('l');
    await designer.connect('Count', 'Count 2');
    await expect(edge('Count', 'Count 2')).toHaveCount(1);
    await designer.connect('Count 2', 'Count');
    await expect(page.getByText('would close a cycle')).toBeVisible();
    await expect(edge('Count 2', 'Count')).toHaveCount(0);
  });

  await test.step('deleting is undone and redone', async () => {
    await designer.open('Count');
    await press('Delete');
    await expect(node('Count')).toHaveCount(0);
    await press('Control+z');
    await expect(edge('Count', 'Count 2')).toHaveCount(1);
    await button('Redo').click();
    await expect(node('Count')).toHaveCount(0);
    await button('Undo').click();
  });

  await test.step('a note and a setting are added, and leaving asks first', async () => {
    await button('Add a note').click();
    await page.getByLabel('Text of the note').fill(MARKUP);
    await button('Workflow settings').click();
    await page.getByRole('tab', { name: 'History and limits' }).click();
    await page.getByRole('textbox', { name: 'Max parallel runs' }).fill('1');
    await button('Done').click();

    await page.getByRole('link', { name: 'All workflows' }).click();
    await page
      .getByRole('dialog', { name: 'Leave without saving?' })
      .getByRole('button', { name: 'Cancel' })
      .click();
    const warnsOnClose = () =>
      page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
    expect(await warnsOnClose()).toBe(true);
    await designer.save(2);
    expect(await warnsOnClose()).toBe(false);
  });

  const reply = await api.request.get(`api/v1/workflows/${created.id}`);
  expect(await reply.text()).toContain('9007199254740993');
  expect(await reply.json()).toMatchObject({
    metadata: { owner: 'Line 3', max_parallel_runs: 1 },
    viewport: { zoom: 2 },
    nodes: [
      { colour: 'teal' },
      { colour: 'teal' },
      { id: 'count_2', data: { fields: { parts: '{{ parts }}' } } },
    ],
    edges: [{ id: 'e1' }, { source: 'count', target: 'count_2' }],
    notes: [{ text: MARKUP }],
  });

  await test.step('the clipboard reaches another workflow', async () => {
    await page.getByRole('link', { name: 'All workflows' }).click();
    await page.getByRole('link', { name: 'New workflow' }).click();
    await expect(page.getByText('Begin with a trigger')).toBeVisible();
    await press('Control+v');
    await expect(node('Count')).toBeVisible();
  });
});

test('a refused save leads to the field at fault', async ({ page, api, allowStatus }) => {
  allowStatus(422);
  const { id } = await api.post('/workflows', shift());
  const designer = new Designer(page);
  await page.goto(`#/workflows/${id}`);
  await designer.button('Add a node after Count, output').press('Enter');
  await expect(page.getByRole('searchbox', { name: 'Search nodes' })).toBeFocused();
  await page.keyboard.type('delay\n');
  await expect(designer.node('Delay').getByRole('img', { name: 'Has problems' })).toBeVisible();
  await designer.form.getByRole('button', { name: 'Close' }).click();

  await designer.button('Save').click();
  await page
    .getByRole('region', { name: 'Problems' })
    .getByRole('button', { name: /^Delay/ })
    .click();
  await expect(designer.field('Wait (ms)')).toHaveAttribute('aria-invalid', 'true');
  await designer.field('Wait (ms)').fill('5');
  await page.keyboard.press('Control+s');
  await expect(designer.state).toContainText('Version 2 is saved');
});

test("two people's saves are combined, and an earlier version is restored", async ({
  page,
  api,
  allowStatus,
}) => {
  allowStatus(409);
  const { id } = await api.post('/workflows', shift());
  await api.post(`/workflows/${id}/activate`);
  const designer = new Designer(page);
  const dialog = page.getByRole('dialog');
  await page.goto(`#/workflows/${id}`);
  await designer.open('Count');
  await designer.field('Label').fill('Count parts');
  await expect(designer.state).toContainText('Unsaved changes');

  const theirs = unique('Night shift');
  await api.put(`/workflows/${id}`, shift(theirs));
  await designer.button('Save').click();
  await expect(dialog.getByRole('insertion')).toHaveText(theirs);
  await designer.button('Combine the changes').click();
  await designer.save(3);
  await expect(designer.state).toContainText('Version 1 is live');
  expect(await api.get(`/workflows/${id}`)).toMatchObject({
    title: theirs,
    nodes: [{}, { data: { label: 'Count parts' } }],
  });

  await designer.button('Versions').click();
  await expect(dialog.getByRole('deletion')).toHaveText('Count');
  await expect(dialog.getByRole('insertion')).toHaveText('Count parts');
  await dialog.getByRole('button', { name: /^Version 1 .*Live$/ }).click();
  await designer.button('Restore version 1').click();
  await expect(designer.state).toContainText('Version 4 is saved, but not live');
  await expect(designer.node('Count')).toBeVisible();
  await designer.button('Activate changes').click();
  await expect(designer.state).toContainText('Version 4 is live');
  await api.post(`/workflows/${id}/pause`);
});

test('a run, its data in a simulation, and Sync with a pin', async ({ page, api }) => {
  const base = shift();
  const { id } = await api.post('/workflows', {
    ...base,
    nodes: [
      ...base.nodes,
      {
        id: 'full',
        type: 'switch_node',
        data: {
          label: 'Full?',
          field: 'parts',
          cases: [{ id: 'yes', value: 12, label: 'A dozen' }],
        },
      },
      { id: 'look', type: 'data_viewer', data: { label: 'Look' } },
    ],
    edges: [
      ...base.edges,
      { source: 'count', target: 'full' },
      { source: 'full', sourceHandle: 'yes', target: 'look' },
    ],
  });
  const designer = new Designer(page);
  const { button, form, node } = designer;
  await page.goto(`#/workflows/${id}`);
  await expect(node('Full?')).toContainText('A dozen');
  await button('Run').click();
  await page.getByRole('textbox', { name: 'Payload' }).fill('{"parts": 12}');
  await button('Run now').click();
  await expect(node('Look')).toContainText('parts: 12');

  await page.reload();
  await button('More').click();
  await page.getByRole('menuitem', { name: 'Use data from a past run' }).click();
  await page.getByRole('button', { name: /^Use run/ }).click();
  await designer.open('Look');
  await button('Sync').click();
  await expect(designer.runBar).toContainText('Simulation');
  await expect(form.getByRole('row', { name: 'parts 12' })).toBeVisible();
  await expect(designer.litEdge('Full?', 'Look')).toHaveCount(1);

  await page.keyboard.press('Escape');
  await button('Fit View').click();
  await designer.open('Count');
  await form.getByRole('tab', { name: 'Output' }).click();
  await button('Edit').click();
  await designer.field('Pinned output').fill('{"parts": 5}');
  await button('Pin').click();
  await expect(node('Count').getByRole('img', { name: 'Pinned' })).toBeVisible();
  await button('Simulate').click();
  await expect(node('Full?')).toContainText('parts: 5');
  await expect(designer.litEdge('Full?', 'Look')).toHaveCount(0);
  expect((await api.get(`/executions?workflow=${id}`)).total).toBe(1);
});

test('a viewer can look, and is offered no change', async ({ page, api, signInAs }) => {
  const { id } = await api.post('/workflows', shift());
  await signInAs('viewer');
  const designer = new Designer(page);
  await page.goto(`#/workflows/${id}`);
  await designer.open('Count');
  await page.keyboard.press('Delete');
  await expect(designer.field('Label')).not.toBeEditable();
  await expect(designer.state).toContainText('Version 1 is saved. Read only');
  await expect(
    page.getByRole('button', { name: /^(Save|Run|Activate|Simulate|Add a node)/ }),
  ).toHaveCount(0);
});
