import { expect, test } from 'vitest';
import {
  cloneJson,
  ExactNumber,
  isJsonObject,
  parseJson,
  parseNumber,
  stringifyJson,
} from './json';

test.each([
  '9007199254740993',
  '-9223372036854775808',
  '18446744073709551615',
  '1000000000000000000000000',
  '0.1234567890123456789012',
  '12345678.123456789',
  '1e400',
  '1E-400',
  '0.30000000000000004',
  '{"a":[9007199254740993,"9007199254740993","\\"9007199254740993\\\\"],"9007199254740993":1}',
  '{"__proto__":{"n":9007199254740993},"toJSON":1,"isLosslessNumber":true}',
])('%s survives reading, copying and writing', (text) => {
  expect(stringifyJson(cloneJson(parseJson(text)))).toBe(text);
});

test('only a number that would be rounded is exact', () => {
  expect(parseJson('[9007199254740991, 21.5, 9007199254740993]')).toStrictEqual([
    9007199254740991,
    21.5,
    new ExactNumber('9007199254740993'),
  ]);
  expect(isJsonObject(parseJson('9007199254740993'))).toBe(false);
});

test('a long text beside a large number is read', () => {
  const text = `["${'a\\"'.repeat(1_000_000)}",9007199254740993]`;
  expect(stringifyJson(parseJson(text)) === text).toBe(true);
});

test('malformed text is refused', () => {
  expect(() => parseJson('{9007199254740993: 1}')).toThrow(SyntaxError);
});

test.each([
  [' 12 ', 12],
  ['+007.50', 7.5],
  ['-.5', -0.5],
  ['3.', 3],
  ['1e3', 1000],
  ['09007199254740993', new ExactNumber('9007199254740993')],
  ['', undefined],
  ['.', undefined],
  ['1,5', undefined],
  ['0x10', undefined],
])('the typed number %j is %s', (typed, number) => {
  expect(parseNumber(typed)).toStrictEqual(number);
});
