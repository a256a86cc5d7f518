import { expect, test } from 'vitest';
import { nodeSettingsSchema } from './settings';
import { tableOf } from './table';
import { outputsOf } from './trial';
import { upstreamOf } from './upstreamOf';

const node = (id, type) => ({ id, type, data: {} });
const document = {
  nodes: [
    node('go', 'start'),
    node('each', 'for_each_node'),
    node('in', 'set'),
    node('end', 'set'),
  ],
  edges: [
    { source: 'go', target: 'each' },
    { source: 'each', target: 'in' },
    { source: 'each', sourceHandle: 'done', target: 'end' },
  ],
};
const types = new Map([['start', { trigger: true }]]);
const samples = { go: { lot: 7 }, each: [{ n: 1 }, { n: 2 }], end: 'not above' };

test('in a loop, a node sees each item, and only the nodes above it', () => {
  const upstream = upstreamOf(document, 'in', types, samples);
  expect(upstream.inputs[1]).toMatchObject({
    n: 2,
    item: { n: 2 },
    _loop: { index: 1, last: true },
  });
  expect(upstream.trigger).toEqual({ lot: 7 });
  expect(Object.keys(upstream.outputs)).toEqual(['each', 'go']);
});

test('after a loop, its items do not pass for the input', () => {
  expect(upstreamOf(document, 'end', types, samples)).toMatchObject({ inputs: [] });
});

test("a node's sample is its first success", () => {
  const run = (status, output) => ({ node_id: 'a', status, output });
  expect(outputsOf([run('skipped', null), run('success', 1), run('success', 2)])).toEqual({ a: 1 });
});

test('records become rows, with a column for each nested field of any', () => {
  const table = tableOf({ data: [{ id: 1, pay: { ok: true } }, { note: 'x' }], count: 2 });
  expect(table).toMatchObject({ columns: ['id', 'pay.ok', 'note'], total: 2 });
  expect([...table.beside]).toEqual([['count', 2]]);
  expect(tableOf({ data: [81.5], success: true }).columns).toEqual(['data', 'success']);
});

test("the workflow's settings are a node's defaults", () => {
  const schema = { properties: { retryOnFail: { default: false } } };
  const { properties } = nodeSettingsSchema(schema, { retry_on_fail: true }, false);
  expect(properties.retryOnFail.default).toBe(true);
});
