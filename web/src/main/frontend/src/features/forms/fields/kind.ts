import type { Schema } from '../schema';

/** The general kind of field that a schema calls for, where it names no editor of its own. */
export function kindOf(schema: Schema) {
  if (schema.enum) return 'choice';
  if (schema.properties) return 'record';
  switch (schema.type) {
    case 'string':
      return 'text';
    case 'integer':
    case 'number':
      return 'number';
    case 'boolean':
      return 'boolean';
    case 'array':
      return schema.items ? 'list' : 'any';
    case 'object':
      return 'map';
    default:
      return 'any';
  }
}

/** Whether a field is short enough, with its help, to share a line with another. */
export function isNarrow(schema: Schema): boolean {
  const kind = kindOf(schema);
  return (kind === 'number' || kind === 'choice') && (schema.description?.length ?? 0) <= 90;
}
