import type { JsonObject } from '../../api/json';
import { fieldOf } from '../forms/record';
import type { Schema } from '../forms/schema';

const ABOUT_WRITES = ['repeatable', 'staleAfterSeconds'];

/** The settings of one node: the workflow's own are its defaults. */
export function nodeSettingsSchema(schema: Schema, inherited: JsonObject, writes: boolean): Schema {
  const fields = Object.entries(schema.properties ?? {}).map(([name, field]): [string, Schema] => [
    name,
    {
      ...field,
      default: fieldOf(inherited, name) ?? field.default,
      'x-advanced': field['x-advanced'] || (!writes && ABOUT_WRITES.includes(name)),
    },
  ]);
  return { ...schema, properties: Object.fromEntries(fields) };
}
