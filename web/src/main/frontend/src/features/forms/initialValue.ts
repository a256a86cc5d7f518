import { cloneJson, type Json, type JsonObject } from '../../api/json';
import type { Schema } from './schema';

/**
 * The value of a new record. Defaults are left to the server, except lists with entries: the
 * designer draws a node's handles from those.
 */
export function initialValue(schema: Schema): JsonObject {
  const record: JsonObject = {};
  for (const [name, field] of Object.entries(schema.properties ?? {})) {
    if (Array.isArray(field.default) && field.default.length > 0) {
      record[name] = cloneJson(field.default);
    } else if (field.properties && schema.required?.includes(name)) {
      record[name] = initialValue(field);
    }
  }
  return record;
}

export function initialItem(schema: Schema): Json {
  if (schema.properties) return initialValue(schema);
  if (schema.type === 'array') return [];
  if (schema.type === 'object') return {};
  return schema.type === 'boolean' ? false : (schema.enum?.[0] ?? '');
}
