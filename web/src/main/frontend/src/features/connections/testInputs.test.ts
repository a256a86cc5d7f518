import { expect, test } from 'vitest';
import { openFields, testFacts } from './testInputs';

const kind = { inputs: ['value'], schema: { properties: { value: {} } } };

test('a test asks for placeholders, and for the inputs that the function leaves open', () => {
  expect(openFields(kind, { address: '1((zone.no))' }).required).toEqual(['zone.no', 'value']);
  expect(openFields(kind, { address: 1, value: 0 }).required).toEqual([]);
});

test('doubled parentheses in a template are no placeholder', () => {
  expect(openFields(kind, { value: '{{ Math.round((level)) }}' }).required).toEqual([]);
});

test('the question names the target with its placeholders filled, and the value last', () => {
  expect(testFacts(kind, { value: '', address: '1((zone))' }, { zone: 2 })).toEqual([
    ['Address', '12'],
    ['Value', '(empty text)'],
  ]);
  expect(testFacts(kind, {}, { value: '((zone))' })).toEqual([['Value', '((zone))']]);
});
