import { expect, test } from 'vitest';
import { apiUrl, path } from './client';

test('a name stays one segment of a path', () => {
  expect(path`/objects/${'a/b?c#d %'}/state`).toBe('/objects/a%2Fb%3Fc%23d%20%25/state');
  expect(() => path`/objects/${'..'}`).toThrow("'..' cannot be used as a name");
});

test('an address is relative, and has only the parameters that are set', () => {
  expect(apiUrl('/audit', { actor: 'a&b', target: '', since: undefined, offset: 0 })).toBe(
    'api/v1/audit?actor=a%26b&offset=0',
  );
  expect(apiUrl('/audit')).toBe('api/v1/audit');
});
