import { parseNumber, type Json } from '../../api/json';
import { asText } from './record';
import type { Schema } from './schema';

/** What is wrong with a number, as far as its schema tells before the server is asked. */
export function numberFault(schema: Schema, value: Json | undefined): string | undefined {
  if (value === undefined || value === '') return undefined;
  const parsed = parseNumber(asText(value));
  if (parsed === undefined) return 'Must be a number';
  const number = Number(parsed);
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = schema;
  if (schema.type === 'integer' && !Number.isInteger(number)) return 'Must be a whole number';
  if (number < Number(minimum)) return `Must be at least ${minimum}`;
  if (number > Number(maximum)) return `Must be at most ${maximum}`;
  if (number <= Number(exclusiveMinimum)) return `Must be above ${exclusiveMinimum}`;
  if (number >= Number(exclusiveMaximum)) return `Must be below ${exclusiveMaximum}`;
  return undefined;
}
