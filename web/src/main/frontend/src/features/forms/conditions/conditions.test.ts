import { expect, test } from 'vitest';
import { casesWithIds, freeName } from './cases';
import { inferType, operatorsFor } from './operators';
import { ruleTypeOf, templateSamples, typedOperator } from './rules';
import { distinctValues, filterItems, itemValuesAt } from './samples';

test.each([
  ['temp', [81.5, null], 'number'],
  ['state', ['run', '7'], 'text'],
  ['count', ['12'], 'numeric text'],
  ['ok', [true], 'boolean'],
  ['when', ['2027-01-08T05:00:00Z'], 'date'],
  ['created_at', [], 'date'],
  ['mixed', [1, 'a'], 'unknown'],
])('%s with %j is %s', (path, values, type) => expect(inferType(path, values)).toBe(type));

test('operators are narrowed by type, but the chosen one stays', () => {
  const offered = (type, chosen) => operatorsFor(type, chosen).map(({ value }) => value);
  expect(offered('number', 'equals')).not.toContain('contains');
  expect(offered('text', 'equals')).not.toContain('greater_than');
  expect(offered('number', 'contains')).toContain('contains');
});

test("a Filter's path is found with or without its leading segments", () => {
  const items = filterItems({ data: [{ state: 'run' }, { state: 'run' }, { state: '{{ x }}' }] });
  expect(distinctValues(itemValuesAt(items, 'data.state'))).toEqual(['run']);
  expect(itemValuesAt(filterItems([1, 2]), '')).toEqual([1, 2]);
});

test('cases keep their handles when they move, and a new one takes none of them', () => {
  const ids = casesWithIds([{ value: 'a' }, { id: '3' }]).map(({ id }) => id);
  expect(ids).toEqual(['0', '3']);
  expect(freeName('', ids)).toBe('4');
});

test("a rule's type follows its value, and its operation the type", () => {
  const upstream = { inputs: [{ load: 9 }], outputs: {}, labels: {} };
  expect(ruleTypeOf(templateSamples('{{ $input.load }}', upstream))).toBe('number');
  expect(ruleTypeOf(templateSamples('{{ load + 1 }}', upstream))).toBeUndefined();
  expect(typedOperator('number', 'contains')).toEqual({ type: 'number', operation: 'is equal to' });
});
