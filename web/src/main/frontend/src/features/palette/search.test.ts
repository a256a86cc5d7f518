import { expect, test } from 'vitest';
import { TYPES } from '../workflow/testing';
import { sectionsOf } from './search';

const found = (search: string) =>
  sectionsOf([...TYPES.values()], search).flatMap(({ types }) => types.map(({ title }) => title));

test('a title comes before a description, and the whole title first', () => {
  expect(found(' SET ')).toEqual(['Set', 'Buffer']);
  expect(found('switch')).toEqual(['Switch', 'Rule Switch']);
  expect(found('hook send')).toEqual(['Send Webhook']);
  expect(found('(')).toEqual([]);
});

test('without a search, triggers come first', () => {
  expect(found('')[0]).toBe('Manual Trigger');
});
