import { expect, test } from 'vitest';
import { parseJson } from '../../api/json';
import { levelOf, pointsOf } from './points';

const read = (data) => pointsOf('Oven', { success: true, data });

test('one value has the name of its function, and several are numbered', () => {
  expect(read([21.5])).toEqual([{ name: 'Oven', value: 21.5 }]);
  expect(read([true, false]).map(({ name }) => name)).toEqual(['Oven [0]', 'Oven [1]']);
});

test("S7's and Omron's points keep their names", () => {
  expect(read({ dataPoints: { t: { value: 1 }, on: { value: false } } })).toEqual([
    { name: 'Oven · t', value: 1 },
    { name: 'Oven · on', value: false },
  ]);
  expect(read({ results: { t: { values: [7] } } })).toEqual([{ name: 'Oven', value: 7 }]);
});

test('quality 0 is good in OPC UA and bad in OPC DA', () => {
  expect(read({ values: [{ nodeId: 'i=1', value: 3, quality: 0 }] }).map(levelOf)).toEqual([3]);
  expect(read({ values: [{ itemId: 'a', value: 3, quality: 192 }] }).map(levelOf)).toEqual([3]);
  expect(read({ values: [{ itemId: 'a', value: null, quality: 0 }] })[0].fault).toBe('Quality 0');
});

test('a 64-bit value keeps its digits, and text is not plotted', () => {
  const [big, text] = read(parseJson('[18446744073709551615, "12"]'));
  expect(String(big.value)).toBe('18446744073709551615');
  expect([big, text].map(levelOf)).toEqual([2 ** 64, null]);
});
