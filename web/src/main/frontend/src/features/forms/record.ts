import { isJsonObject, previewJson, type Json, type JsonObject } from '../../api/json';
import { errorsUnder, type FieldError } from './errors';
import { humanize } from './labels';
import type { Schema } from './schema';

/** One field of a record, as its form needs it. */
export interface Member {
  name: string;
  /** The spelling under which the record holds it. */
  key: string;
  schema: Schema;
  label: string;
  value: Json | undefined;
  required: boolean;
  errors: FieldError[];
}

export function asRecord(value: Json | undefined): JsonObject {
  return isJsonObject(value) ? value : {};
}

export function asList(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}

export function asText(value: Json | undefined): string {
  return value == null ? '' : previewJson(value, Infinity);
}

/** The server takes a name in camel case and in snake case. */
export function sameName(one: string, other: string): boolean {
  const snake = (name: string) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return snake(one) === snake(other);
}

function keyOf(record: JsonObject, name: string, aliases: string[] = []): string {
  if (Object.hasOwn(record, name)) return name;
  return Object.keys(record).find((key) => sameName(key, name) || aliases.includes(key)) ?? name;
}

/** A field's value under any spelling. Null counts as absent, as it does on the server. */
export function fieldOf(record: JsonObject, name: string): Json | undefined {
  const key = keyOf(record, name);
  return Object.hasOwn(record, key) ? (record[key] ?? undefined) : undefined;
}

/** A copy with the field set, or without it for `undefined`. */
export function withField(record: JsonObject, name: string, value: Json | undefined): JsonObject {
  const key = keyOf(record, name);
  if (value !== undefined) return { ...record, [key]: value };
  const { [key]: _removed, ...rest } = record;
  return rest;
}

export function membersOf(schema: Schema, record: JsonObject, errors: FieldError[]): Member[] {
  return Object.entries(schema.properties ?? {}).map(([name, field]) => {
    const key = keyOf(record, name, field['x-aliases']);
    return {
      name,
      key,
      schema: field,
      label: field.title ?? humanize(name),
      value: fieldOf(record, key),
      required: schema.required?.includes(name) ?? false,
      errors: errorsUnder(errors, name, key),
    };
  });
}

/** Whether a field belongs in the form now. One at fault always does, or it could not be mended. */
export function applies(member: Member, siblings: Member[]): boolean {
  const condition = member.schema['x-shown-when'];
  const other = siblings.find(({ name }) => name === condition?.field);
  if (!condition || !other || member.errors.length > 0) return true;
  const current = asText(other.value ?? other.schema.default);
  // A template, or another name for a choice, may stand for any of them.
  const undecided = current !== '' && other.schema.enum && !other.schema.enum.includes(current);
  return Boolean(undecided) || condition.is.includes(current);
}
