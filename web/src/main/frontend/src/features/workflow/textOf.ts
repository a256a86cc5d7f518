import { isJsonObject, type Json } from '../../api/json';

/** A field that should hold text, from a document that nothing has checked yet. */
export function textOf(value: Json | undefined): string {
  if (Array.isArray(value)) return value.map(textOf).join(', ');
  return value === undefined || value === null || isJsonObject(value) ? '' : String(value);
}
