import { expect, test } from 'vitest';
import { paramsFitting, paramsSchema } from './functions';

const schema = { properties: { address: {}, value: {}, max: {} }, required: ['address'] };
const type = (access) => ({ access, inputs: ['value'], schema });
const saved = { params: { address: '1((zone))', max: '{{ f((x)) }}' } };

test('a write to a machine offers only its value and placeholders', () => {
  const form = paramsSchema(saved, type('machineWrite'));
  expect(Object.keys(form.properties)).toEqual(['zone', 'value']);
  expect(form.required).toEqual(['zone', 'value']);
});

test("other functions fold their own parameters away, with the function's values as defaults", () => {
  const { properties } = paramsSchema(saved, type('read'));
  expect(properties.address).toEqual({ default: '1((zone))', 'x-advanced': true });
});

test('an address that was meant for another function is not carried over', () => {
  const form = paramsSchema(saved, type('read'));
  expect(paramsFitting(form, { address: 7, value: 1, other: 2 })).toEqual({ value: 1 });
});
