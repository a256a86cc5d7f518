import { isJsonObject, type Json } from '../../api/json';
import { asList, asRecord, asText } from './record';

export interface Pair {
  name: string;
  value: Json;
}

/** The entries of an object, or of a list of `{key, value}`. */
export function pairsOf(json: Json | undefined): Pair[] {
  if (isJsonObject(json)) return Object.entries(json).map(([name, value]) => ({ name, value }));
  return asList(json)
    .map(asRecord)
    .map((entry) => ({ name: asText(entry.name ?? entry.key), value: entry.value ?? '' }));
}

export function repeatsName(pairs: Pair[], index: number): boolean {
  const name = pairs[index]?.name;
  return Boolean(name) && pairs.findIndex((pair) => pair.name === name) < index;
}

/** Rows without a name are left out. A repeated name makes a list where that is allowed. */
export function pairsToJson(pairs: Pair[], mayRepeat: boolean): Json | undefined {
  const named = pairs.filter(({ name }) => name !== '');
  const first = named.filter((_, index) => !repeatsName(named, index));
  if (mayRepeat && first.length < named.length) {
    return named.map(({ name, value }) => ({ key: name, value }));
  }
  return first.length
    ? Object.fromEntries(first.map(({ name, value }) => [name, value]))
    : undefined;
}
