import type { Json, JsonObject } from '../../../api/json';
import { asList, asRecord, asText } from '../record';

/** A case without an id is named by its place, so it gets that as its id before it can move. */
export function casesWithIds(cases: Json | undefined): JsonObject[] {
  return asList(cases)
    .map(asRecord)
    .map((entry, index) => (asText(entry.id) ? entry : { ...entry, id: String(index) }));
}

/** The prefix with the first number, from the next position on, that makes a name not yet taken. */
export function freeName(prefix: string, taken: (Json | undefined)[]): string {
  const names = taken.map(asText);
  let number = names.length + 1;
  while (names.includes(prefix + number)) number++;
  return prefix + number;
}
