import { expect, test } from 'vitest';
import { itemOf, lanesOf, mostTelling } from './timeline';

const record = (node_id, at, duration_ms, status = 'success', loop_indexes = []) => ({
  node_id,
  started_at: new Date(at).toISOString(),
  duration_ms,
  status,
  loop_indexes,
});

const looped = [
  record('read', 1000, 20),
  record('write', 1020, 10, 'failed', [0]),
  record('write', 1050, 50, 'success', [1]),
  record('never', 1100, 0, 'skipped'),
];

test('a lane spans all items of its node, and one failure marks it', () => {
  expect(lanesOf(looped)).toMatchObject([
    { nodeId: 'read', status: 'success', from: 0, to: 0.2 },
    { nodeId: 'write', status: 'failed', failed: 1, durationMs: 60, from: 0.2, to: 1 },
    { nodeId: 'never', status: 'skipped' },
  ]);
});

test('a run that took no time still has bars', () => {
  expect(lanesOf([record('start', 5, 0)])).toMatchObject([{ from: 0, to: 0 }]);
});

test('the record to show first is the failure, else the last that ran', () => {
  expect(mostTelling(looped)).toBe(looped[1]);
  expect(mostTelling(looped.slice(2))).toBe(looped[2]);
});

test('items count from 1', () => {
  expect(itemOf({ loop_indexes: [2, 0] })).toBe('3.1');
});
