import { isJsonObject, type Json } from '../../api/json';

export const PLACEHOLDER = /\(\(([A-Za-z_][\w.-]*)\)\)/g;

/** The names of the `((placeholders))` in a function's parameters. Templates are passed over. */
export function placeholdersIn(json: Json | undefined): string[] {
  if (typeof json === 'string') {
    const literal = json.replace(/\{\{.*?\}\}/gs, ' ');
    return [...literal.matchAll(PLACEHOLDER)].map(([, name = '']) => name);
  }
  const parts = Array.isArray(json) ? json : isJsonObject(json) ? Object.values(json) : [];
  return [...new Set(parts.flatMap(placeholdersIn))];
}
