import { isJsonObject, stringifyJson, type Json } from '../../../api/json';
import { segmentsOf, valueAt } from '../expression/upstream';

const MOST_ITEMS = 500;
const MOST_CHOICES = 30;

function valuesAtSegments(roots: Json[], segments: string[]): Json[] {
  return roots.map((root) => valueAt(root, segments)).filter((value) => value !== undefined);
}

export function valuesAt(roots: Json[], path: string): Json[] {
  return valuesAtSegments(roots, segmentsOf(path));
}

/** The items that a Filter would test. */
export function filterItems(input: Json | undefined): Json[] {
  const list = isJsonObject(input) ? (input.data ?? input.item) : input;
  return Array.isArray(list) ? list.slice(0, MOST_ITEMS) : [];
}

/** A Filter drops a path's leading segments until some item has what is left. */
export function itemValuesAt(items: Json[], path: string): Json[] {
  const segments = segmentsOf(path);
  for (let dropped = 0; dropped < Math.max(segments.length, 1); dropped++) {
    const values = valuesAtSegments(items, segments.slice(dropped));
    if (values.length > 0) return values;
  }
  return [];
}

/** The simple values among these, each once. Text that would run as a template is left out. */
export function distinctValues(values: Json[]): Json[] {
  const simple = values.filter(
    (value) =>
      value !== null &&
      !Array.isArray(value) &&
      !isJsonObject(value) &&
      !String(value).includes('{{'),
  );
  const byText = new Map(simple.map((value) => [stringifyJson(value), value]));
  return [...byText.values()].slice(0, MOST_CHOICES);
}
