import type { JsonObject } from '../../../api/json';
import type { FunctionType, SavedFunction } from '../../connections/model';
import { placeholdersIn } from '../../connections/placeholders';
import { fieldOf, sameName } from '../record';
import type { Schema } from '../schema';

/**
 * What a node may give a function: its placeholders and inputs, and folded away its other
 * parameters. On a write to a machine those stay the admin's, and are left out.
 */
export function paramsSchema(saved: SavedFunction, type: FunctionType): Schema {
  const params = saved.params ?? {};
  const placeholders = placeholdersIn(params);
  const required = [...placeholders];
  const fields = placeholders.map((name): [string, Schema] => [
    name,
    { format: 'json-template', title: name, description: `Fills \`((${name}))\` in the function.` },
  ]);
  for (const [name, field] of Object.entries(type.schema.properties ?? {})) {
    const isInput = type.inputs.some((input) => sameName(input, name));
    if (placeholders.includes(name) || (!isInput && type.access === 'machineWrite')) continue;
    const own = fieldOf(params, name);
    const isOpen = isInput && placeholdersIn(own).length === 0;
    const isNeeded = type.access === 'machineWrite' || type.schema.required?.includes(name);
    if (isOpen && isNeeded && own === undefined) required.push(name);
    fields.push([name, { ...field, default: own ?? field.default, 'x-advanced': !isOpen }]);
  }
  return { type: 'object', properties: Object.fromEntries(fields), required };
}

/** The given values that a function's form still has a field for. */
export function paramsFitting(schema: Schema, given: JsonObject): JsonObject | undefined {
  const names = Object.keys(schema.properties ?? {}).filter(
    (name) => !schema.properties?.[name]?.['x-advanced'],
  );
  const kept = Object.entries(given).filter(([key]) => names.some((name) => sameName(name, key)));
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}
