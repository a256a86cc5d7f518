import { isJsonObject, previewJson, type Json } from '../../api/json';
import { humanize } from '../forms/labels';

const LEADING = ['connectionId', 'functionId', 'target', 'value', 'values'];

/** A value as a person must see it before it is written: an empty text too. */
export function valueText(value: Json | undefined): string {
  return value === '' ? '(empty text)' : previewJson(value, 1000);
}

/** All that the journal holds of a write, with its place and value first. */
export function writeFacts(write: Json): Record<string, string> {
  if (!isJsonObject(write)) return { Value: valueText(write) };
  const rank = (name: string) => (LEADING.includes(name) ? LEADING.indexOf(name) : LEADING.length);
  return Object.fromEntries(
    Object.entries(write)
      .filter(([name, value]) => value !== null || LEADING.includes(name))
      .sort(([one], [other]) => rank(one) - rank(other))
      .map(([name, value]) => [humanize(name), valueText(value)]),
  );
}
