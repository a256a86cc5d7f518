import { stringifyJson, type Json, type JsonObject } from '../../api/json';
import { valueText } from '../executions/writeFacts';
import { humanize } from '../forms/labels';
import type { Schema } from '../forms/schema';
import type { FunctionType } from './model';
import { PLACEHOLDER, placeholdersIn } from './placeholders';

export const hasTemplates = (params: JsonObject) => stringifyJson(params).includes('{{');

/** What a test must be told, as a node would: the inputs that are left open, and placeholders. */
export function openFields(kind: FunctionType, params: JsonObject): Schema {
  const properties: Record<string, Schema> = {};
  for (const name of placeholdersIn(params)) {
    properties[name] = { description: `Fills the placeholder ((${name})).` };
  }
  for (const name of kind.inputs.filter((input) => !Object.hasOwn(params, input))) {
    properties[name] = kind.schema.properties?.[name] ?? {};
  }
  return { type: 'object', properties, required: Object.keys(properties) };
}

/** A function's parameters as a test will send them: its target first, then what is written. */
export function testFacts(
  kind: FunctionType,
  params: JsonObject,
  given: JsonObject,
): [string, string][] {
  const placeholders = placeholdersIn(params);
  const fill = (value: Json) =>
    valueText(value).replace(PLACEHOLDER, (whole, name: string) =>
      Object.hasOwn(given, name) ? valueText(given[name]) : whole,
    );
  const saved = Object.entries(params).map(([name, value]) => [name, fill(value)] as const);
  const added = Object.entries(given)
    .filter(([name]) => !placeholders.includes(name))
    .map(([name, value]) => [name, valueText(value)] as const);
  const isInput = (name: string) => Number(kind.inputs.includes(name));
  return [...new Map([...saved, ...added])]
    .sort(([one], [other]) => isInput(one) - isInput(other))
    .map(([name, text]) => [humanize(name), text]);
}
