import { isNumber, parseNumber, type Json } from '../../../api/json';

export type FieldType =
  'number' | 'text' | 'numeric text' | 'boolean' | 'date' | 'list' | 'unknown';

const LABELS = {
  equals: 'equals',
  not_equals: 'does not equal',
  greater_than: 'is greater than',
  greater_than_or_equal: 'is at least',
  less_than: 'is less than',
  less_than_or_equal: 'is at most',
  contains: 'contains',
  not_contains: 'does not contain',
  starts_with: 'starts with',
  ends_with: 'ends with',
  in: 'is one of',
  not_in: 'is none of',
  is_true: 'is true',
  is_false: 'is false',
  is_exactly: 'is exactly',
  is_not: 'is not exactly',
  is_after: 'is after',
  is_before: 'is before',
  is_in_the_past: 'is in the past',
  is_in_the_future: 'is in the future',
  is_today: 'is today',
  is_within_days: 'is within N days',
  is_within_months: 'is within N months',
  is_older_than_days: 'is older than N days',
  is_older_than_months: 'is older than N months',
  is_empty: 'is empty',
  is_not_empty: 'is not empty',
  is_null: 'is null',
  is_not_null: 'is not null',
};

type Operator = keyof typeof LABELS;

const ALL = Object.keys(LABELS) as Operator[];
const EQUALITY: Operator[] = ['equals', 'not_equals'];
const ORDER: Operator[] = [
  'greater_than',
  'greater_than_or_equal',
  'less_than',
  'less_than_or_equal',
];
const SUBSTRING: Operator[] = ['contains', 'not_contains', 'starts_with', 'ends_with'];
const MEMBERSHIP: Operator[] = ['in', 'not_in'];
const TRUTH: Operator[] = ['is_true', 'is_false'];
const MOMENT: Operator[] = ['is_exactly', 'is_not', 'is_after', 'is_before'];
const NOW: Operator[] = ['is_in_the_past', 'is_in_the_future', 'is_today'];
const AGE: Operator[] = [
  'is_within_days',
  'is_within_months',
  'is_older_than_days',
  'is_older_than_months',
];
const EMPTINESS: Operator[] = ['is_empty', 'is_not_empty'];
const NULLNESS: Operator[] = ['is_null', 'is_not_null'];

const BY_TYPE: Record<FieldType, Operator[]> = {
  number: [...EQUALITY, ...ORDER, ...MEMBERSHIP, ...NULLNESS],
  text: [...EQUALITY, ...SUBSTRING, ...MEMBERSHIP, ...EMPTINESS, ...NULLNESS],
  'numeric text': [...EQUALITY, ...ORDER, ...SUBSTRING, ...MEMBERSHIP, ...EMPTINESS, ...NULLNESS],
  boolean: [...TRUTH, ...EQUALITY, ...NULLNESS],
  date: [...MOMENT, ...NOW, ...AGE, ...NULLNESS],
  list: [...EMPTINESS, ...NULLNESS],
  unknown: ALL,
};

const ALIASES = new Map<string, Operator>([
  ['=', 'equals'],
  ['!=', 'not_equals'],
  ['>', 'greater_than'],
  ['>=', 'greater_than_or_equal'],
  ['<', 'less_than'],
  ['<=', 'less_than_or_equal'],
  ['is_within_X_days', 'is_within_days'],
  ['is_within_x_days', 'is_within_days'],
]);

export function canonicalOperator(written: string): string {
  return ALIASES.get(written) ?? (written || 'equals');
}

/** The operators that suit a type, and the chosen one whether it does or not. */
export function operatorsFor(type: FieldType, chosen: string): { value: string; label: string }[] {
  return [...new Set([...BY_TYPE[type], chosen])].map((value) => ({
    value,
    label: Object.hasOwn(LABELS, value) ? LABELS[value as Operator] : value,
  }));
}

/** What an operator compares the field with. `same` is a value of the field's own type. */
export function operandOf(operator: string) {
  const among = (...groups: string[][]) => groups.flat().includes(operator);
  if (among(TRUTH, NOW, EMPTINESS, NULLNESS)) return 'none';
  if (among(MOMENT)) return 'date';
  if (among(AGE)) return 'count';
  if (among(MEMBERSHIP)) return 'list';
  if (among(SUBSTRING)) return 'text';
  return among(ORDER) ? 'limit' : 'same';
}

function typeOf(value: Json): FieldType {
  if (isNumber(value)) return 'number';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value !== 'string') return Array.isArray(value) ? 'list' : 'unknown';
  if (/^\d{4}-\d\d-\d\d([T ]\d\d:\d\d|$)/.test(value)) return 'date';
  return parseNumber(value) === undefined ? 'text' : 'numeric text';
}

/** The type that the sampled values agree on. Without any, a name such as `created_at` tells. */
export function inferType(path: string, values: Json[]): FieldType {
  const types = new Set(values.filter((value) => value !== null && value !== '').map(typeOf));
  if (types.size === 0) return /_(at|date)$/.test(path) ? 'date' : 'unknown';
  if (types.size === 1) return [...types][0] ?? 'unknown';
  return values.every((value) => value === null || typeof value === 'string') ? 'text' : 'unknown';
}
