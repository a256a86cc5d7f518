import { expect, test } from 'vitest';
import { completer } from './completion';
import { expressionPaths, fieldPaths } from './upstream';

const input = { temp: 81, 'line name': 'A', data: [7, 8] };
const upstream = { inputs: [input], outputs: { n1: { ok: true } }, labels: { n1: 'Oven 1' } };

/** The text after the first offer is taken, with `|` for the caret. */
function accept(mode, marked, browsing = false) {
  const text = marked.replace('|', '');
  const paths = () => (mode === 'path' ? fieldPaths([input]) : expressionPaths(upstream));
  const offer = completer(mode, paths)(text, marked.indexOf('|'), browsing);
  return offer && text.slice(0, offer.from) + offer.options[0].insert + text.slice(offer.to);
}

test.each([
  ['template', 'At {{te|', 'At {{ $input.temp }}'],
  ['template', '{{ te|m }} and {{ a }}', '{{ $input.temp }} and {{ a }}'],
  ['template', '{{ te| and {{ a }}', '{{ $input.temp }} and {{ a }}'],
  ['template', '{{ line| }}', '{{ $input["line name"] }}'],
  ['template', '{{ $node["Oven 1"].| }}', '{{ $node["Oven 1"].ok }}'],
  ['expression', '80 < $input.data[1|', '80 < $input.data[1]'],
  ['path', 'da|', 'data'],
])('%s: %s becomes %s', (mode, before, after) => expect(accept(mode, before)).toBe(after));

test.each([
  ['template', 'te|'],
  ['template', '{{ a }} te|'],
  ['template', '{{ $input.temp| }}'],
  ['expression', '$input.temp > 8|'],
  ['expression', "state === 'te|"],
  ['none', '{{ te|'],
])('%s: nothing is offered at %s', (mode, text) => expect(accept(mode, text)).toBeUndefined());

test('outside braces, asking for data inserts a whole template', () => {
  expect(accept('template', 'It is |.', true)).toBe('It is {{ $input }}.');
});

test('nodes that share a label are named by id', () => {
  const paths = expressionPaths({ inputs: [], outputs: {}, labels: { a: 'Read', b: 'Read' } });
  expect(paths.map(({ path }) => path)).toContain('$node["b"]');
});
