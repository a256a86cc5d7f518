import { expect, test } from 'vitest';
import { node, TYPES, workflow } from '../workflow/testing';
import { reuse, toFlow } from './flow';
import { isTaken, marksOfResults } from './marks';
import { shortValue } from './shortValue';

const PLAIN = { selection: new Set<string>() };

test('an edit renews only the node that it changed', () => {
  const before = toFlow(workflow([node('a'), node('b')], 'a>b'), TYPES, PLAIN);
  const after = toFlow(
    workflow([node('a'), node('b', 'set', { label: 'New' })], 'a>b'),
    TYPES,
    PLAIN,
  );
  expect(reuse(before.nodes, after.nodes).map((one, index) => one === before.nodes[index])).toEqual(
    [true, false],
  );
});

test('an edge from a handle that is gone is still drawn', () => {
  const { nodes, edges } = toFlow(workflow([node('a'), node('b')], 'a:lost>b'), TYPES, PLAIN);
  expect(nodes[0]?.data).toMatchObject({
    outlets: [{ id: 'output' }, { id: 'error' }, { id: 'lost', connected: true }],
  });
  expect(edges[0]?.sourceHandle).toBe('lost');
});

test("a loop's node shows its failure, and lights each handle that an item took", () => {
  const marks = marksOfResults([
    { node_id: 'a', status: 'success', handle: 'true' },
    { node_id: 'a', status: 'failed', handle: 'error', error_message: 'No answer' },
    { node_id: 'a', status: 'success', handle: 'false' },
    { node_id: 'a', status: 'skipped' },
  ]);
  expect(marks.nodes.get('a')).toMatchObject({ status: 'failed', text: 'No answer' });
  expect([...marks.exits]).toEqual(['a true', 'a error', 'a false']);
});

test('an edge that was drawn after the run is not lit', () => {
  const marks = marksOfResults(
    ['a', 'b'].map((id) => ({ node_id: id, status: 'success', handle: 'output' })),
  );
  expect(['b', 'new'].map((target) => isTaken(marks, 'a', 'output', target))).toEqual([
    true,
    false,
  ]);
});

test('the edge to a node that is still running is lit', () => {
  const marks = marksOfResults([{ node_id: 'a', status: 'success', handle: 'output' }]);
  expect(isTaken({ ...marks, underWay: true }, 'a', 'output', 'delay')).toBe(true);
});

test('the edge to a Catch is lit when it took a failure', () => {
  const marks = marksOfResults([
    { node_id: 'a', status: 'failed' },
    { node_id: 'catch', status: 'success', handle: 'error' },
  ]);
  expect(isTaken(marks, 'a', 'output', 'catch')).toBe(true);
});

test.each([
  ['{"data":[85.5,2],"id":9007199254740993}', 'data: [85.5, 2], id: 9007199254740993'],
  ['{"a":"x,\\"y\\":1"}', 'a: "x,\\"y\\":1"'],
  ['{"a":"cut, he…', 'a: "cut, he…'],
  ['{}', '{}'],
  ['[{"a":1,"b":2},3]', '[{a: 1, b: 2}, 3]'],
  [
    '{"success":true,"functionId":"t","data":[80.9],"durationMs":3}',
    'data: [80.9], success: true, functionId: "t", durationMs: 3',
  ],
  ['{"success":false,"error":{"code":"X"}}', 'success: false, error: {code: "X"}'],
])('%s shows as %s', (json, shown) => {
  expect(shortValue(json)).toBe(shown);
});
