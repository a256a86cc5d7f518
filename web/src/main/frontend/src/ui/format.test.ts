import { expect, test } from 'vitest';
import { formatBytes, formatDuration, formatTime } from './format';

test.each([
  [0.44, '0.4 ms'],
  [250, '250 ms'],
  [999.7, '1 s'],
  [59_990, '1 min 0 s'],
  [3_599_900, '1 h 0 min'],
  [90_000_000, '1 d 1 h'],
])('%d ms read as %s', (millis, text) => {
  expect(formatDuration(millis)).toBe(text);
});

test('a size never rounds up to 1000 of its unit', () => {
  expect([999, 1000, 999_960].map(formatBytes)).toEqual(['999 B', '1.0 kB', '1.0 MB']);
});

test('a time is local, and one that cannot be read stays as it is', () => {
  expect(formatTime(new Date(2027, 0, 8, 7, 5, 3, 9), true)).toBe('2027-01-08 07:05:03.009');
  expect(formatTime('soon')).toBe('soon');
});
