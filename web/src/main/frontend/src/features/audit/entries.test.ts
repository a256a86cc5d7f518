import { expect, test } from 'vitest';
import { detailsOf, instantOf, outcomeOf } from './entries';

test.each([
  ['PUT', { status: 200 }, 'Done'],
  ['DELETE', { status: 403 }, 'Refused (403)'],
  ['POST', { status: 503 }, 'Failed (503)'],
  ['POST', {}, 'No answer'],
  ['sign_in.failed', {}, 'Refused'],
  ['device.write', {}, undefined],
])('the outcome of %s with %j is %s', (action, details, label) => {
  expect(outcomeOf({ action, details })?.label).toBe(label);
});

test('details leave out the status and what is null', () => {
  const details = { status: 200, id: 4, hook: null, writable: false };
  expect(detailsOf({ details })).toBe('id: 4, writable: false');
});

test('a filter time is local, and an empty one is none', () => {
  expect(instantOf('2027-01-08T08:00')).toBe(new Date(2027, 0, 8, 8).toISOString());
  expect(instantOf('')).toBeUndefined();
});
