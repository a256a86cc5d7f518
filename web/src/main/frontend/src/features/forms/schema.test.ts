import { describe, expect, test } from 'vitest';
import { ExactNumber, stringifyJson } from '../../api/json';
import { errorsOutside, errorsUnder, errorText } from './errors';
import { initialValue } from './initialValue';
import { choiceLabel, humanize, itemNoun, withoutLinks } from './labels';
import { numberFault } from './numberFault';
import { pairsOf, pairsToJson } from './pairs';
import { applies, fieldOf, membersOf, withField } from './record';
import { jsonText, numberText, templateText } from './valueText';

describe('labels', () => {
  test.each([
    ['timeoutMs', 'Timeout (ms)'],
    ['maxFileSizeMB', 'Max file size (MB)'],
    ['query_params', 'Query parameters'],
    ['signingCredentialId', 'Signing credential'],
    ['unitId', 'Unit ID'],
    ['endpointUrl', 'Endpoint URL'],
    ['constructor', 'Constructor'],
  ])('%s is %s', (name, label) => expect(humanize(name)).toBe(label));

  test("choices read as words, but a protocol's terms keep their spelling", () => {
    expect(['rtuOverTcp', 'DWord', 'uint16', 'emitSolo'].map(choiceLabel)).toEqual([
      'RTU over TCP',
      'DWord',
      'uint16',
      'Emit solo',
    ]);
  });

  test('help has no links to reference pages', () => {
    expect(withoutLinks('A [path](a.md). See [Code](../b.md).')).toBe('A path.');
  });

  test('an item is named after its list', () => {
    const lists = ['Data points', 'Properties', 'Node IDs', 'Zones from tags', 'To'];
    expect(lists.map(itemNoun)).toEqual(['data point', 'property', 'node ID', 'zone', 'entry']);
  });
});

describe('errors', () => {
  const errors = [
    { field: 'cases[1].value', message: 'is required' },
    { field: 'cases[10]', message: 'is wrong' },
    { field: 'casesExtra', message: 'is not known' },
  ];

  test('reach a nested field, and no field whose name only starts alike', () => {
    const value = errorsUnder(errorsUnder(errorsUnder(errors, 'cases'), 1), 'value');
    expect(errorText(value)).toBe('Is required');
    expect(errorText(errorsOutside(errors, ['cases']))).toBe('casesExtra: is not known');
  });
});

describe('records', () => {
  const schema = {
    properties: {
      transport: { enum: ['tcp', 'rtu'], default: 'tcp' },
      serialPort: { 'x-shown-when': { field: 'transport', is: ['rtu'] } },
    },
  };
  const shown = (record, errors = []) => {
    const members = membersOf(schema, record, errors);
    return members.filter((member) => applies(member, members)).map(({ name }) => name);
  };

  test('a field is read and written under the spelling that the record has', () => {
    expect(fieldOf({ serial_port: 'COM1' }, 'serialPort')).toBe('COM1');
    expect(withField({ serial_port: 'COM1' }, 'serialPort', 'COM2')).toEqual({
      serial_port: 'COM2',
    });
    expect(withField({ serial_port: 'COM1' }, 'serialPort', undefined)).toEqual({});
    expect(fieldOf({}, 'constructor')).toBeUndefined();
  });

  test('a field that does not apply is hidden, unless it is at fault', () => {
    expect(shown({})).toEqual(['transport']);
    expect(shown({ transport: 'rtu' })).toContain('serialPort');
    expect(shown({ transport: '((mode))' })).toContain('serialPort');
    expect(shown({}, [{ field: 'serialPort', message: 'is wrong' }])).toContain('serialPort');
  });

  test('a new record holds no defaults but lists with entries', () => {
    const properties = { port: { default: 502 }, cases: { default: [{ id: '1' }] } };
    expect(initialValue({ properties })).toEqual({ cases: [{ id: '1' }] });
  });

  test('a repeated header becomes a list, and a repeated field never overwrites the first', () => {
    const pairs = [
      { name: 'a', value: 1 },
      { name: '', value: 2 },
      { name: 'a', value: 3 },
    ];
    expect(pairsToJson(pairs, false)).toEqual({ a: 1 });
    expect(pairsOf(pairsToJson(pairs, true))).toEqual([pairs[0], pairs[2]]);
  });
});

describe('typed values', () => {
  test.each([[5], ['5'], ['true'], [null], ['007'], ['"quoted"'], ['{{ a }}'], [[1, 'a']]])(
    'any JSON survives its text box: %j',
    (value) => expect(jsonText.read(jsonText.show(value))).toEqual(value),
  );

  test('a 64-bit number keeps its digits', () => {
    for (const codec of [jsonText, numberText, templateText]) {
      expect(stringifyJson(codec.read('18446744073709551615'))).toBe('18446744073709551615');
    }
    expect(jsonText.show(new ExactNumber('9007199254740993'))).toBe('9007199254740993');
  });

  test('a decimal comma is read, unless it could mark thousands', () => {
    expect(['1,5', '0,125', '1,500', ''].map(numberText.read)).toEqual([
      1.5,
      0.125,
      '1,500',
      undefined,
    ]);
  });

  test("a template's text is not reformatted as a number", () => {
    expect(['500', '1.50', '007'].map(templateText.read)).toEqual([500, '1.50', '007']);
  });

  test('a number is checked against its schema', () => {
    const port = { type: 'integer', minimum: 1, maximum: 65535 };
    expect([502, 0, 70000, 1.5, '1,500'].map((value) => numberFault(port, value))).toEqual([
      undefined,
      'Must be at least 1',
      'Must be at most 65535',
      'Must be a whole number',
      'Must be a number',
    ]);
  });
});
