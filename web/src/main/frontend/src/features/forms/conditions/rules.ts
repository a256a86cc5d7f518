import type { Json, JsonObject } from '../../../api/json';
import { expressionPaths, type Upstream } from '../expression/upstream';
import { asText } from '../record';
import { inferType, type FieldType } from './operators';
import { valuesAt } from './samples';

const PRESENCE = ['exists', 'does not exist', 'is empty', 'is not empty'];
const EQUALITY = ['is equal to', 'is not equal to'];
const ORDER = [
  'is greater than',
  'is greater than or equal to',
  'is less than',
  'is less than or equal to',
];
const TEXT = [
  'contains',
  'does not contain',
  'starts with',
  'does not start with',
  'ends with',
  'does not end with',
  'matches regex',
  'does not match regex',
];

const OPERATIONS = new Map([
  ['string', [...EQUALITY, ...TEXT, ...ORDER, ...PRESENCE]],
  ['number', [...EQUALITY, ...ORDER, ...PRESENCE]],
  ['boolean', EQUALITY],
  ['array', ['contains', 'is equal to', 'is empty', 'is not empty']],
]);

const RULE_TYPES: Partial<Record<FieldType, string>> = {
  text: 'string',
  date: 'string',
  number: 'number',
  boolean: 'boolean',
  list: 'array',
};

export function operationsOf(type: string): string[] {
  return OPERATIONS.get(type) ?? [];
}

export function takesRightValue(operation: string): boolean {
  return !PRESENCE.includes(operation);
}

/** An operator of this type, with the operation if the type has it and else with its first. */
export function typedOperator(type: string, operation: string): JsonObject {
  const known = operationsOf(type);
  return { type, operation: known.includes(operation) ? operation : (known[0] ?? operation) };
}

/** The sample values of a template that is one plain path. */
export function templateSamples(template: Json | undefined, upstream?: Upstream): Json[] {
  const path = /^\{\{([^{}]+)\}\}$/.exec(asText(template).trim())?.[1]?.trim();
  if (!path || !upstream) return [];
  const inInputs = valuesAt(upstream.inputs, path.replace(/^\$input\b/, ''));
  if (inInputs.length > 0) return inInputs;
  const value = expressionPaths(upstream).find((candidate) => candidate.path === path)?.value;
  return value === undefined ? [] : [value];
}

export function ruleTypeOf(samples: Json[]): string | undefined {
  return RULE_TYPES[inferType('', samples)];
}
