import { isInteger, isSafeNumber } from 'lossless-json';

export type Json = null | boolean | number | string | ExactNumber | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

/** Carries digits through the browser's own JSON functions as a string that no data can imitate. */
const MARK = `exact-${crypto.getRandomValues(new Uint32Array(4)).join('-')}:`;
const MARKED = new RegExp(`"${MARK}([^"]+)"`, 'g');
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g;
const MAY_LOSE_DIGITS = /[\d.]{16}|\d[eE][+-]?\d{3}/;

/** A number that JavaScript would round, such as a 64-bit counter. It keeps its digits. */
export class ExactNumber {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return MARK + this.text;
  }
}

function fitsDouble(digits: string): boolean {
  return isInteger(digits) ? Number.isSafeInteger(Number(digits)) : isSafeNumber(digits);
}

/** Like `JSON.parse`, but a number that would be rounded becomes an {@link ExactNumber}. */
export function parseJson(text: string): Json {
  // Parsed as it stands first, so that a syntax error names the true position.
  const rounded = JSON.parse(text) as Json;
  if (!MAY_LOSE_DIGITS.test(text)) return rounded;
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"') || fitsDouble(token) ? token : `"${MARK}${token}"`,
  );
  if (marked.length === text.length) return rounded;
  return JSON.parse(marked, (_key, value: Json) =>
    typeof value === 'string' && value.startsWith(MARK)
      ? new ExactNumber(value.slice(MARK.length))
      : value,
  ) as Json;
}

/** Use this in place of `JSON.stringify` for whatever may hold users' data. */
export function stringifyJson(value: unknown, indent?: number): string {
  return (JSON.stringify(value, null, indent) ?? 'null').replace(MARKED, '$1');
}

/** Use this in place of `structuredClone`, which would turn an exact number into an object. */
export function cloneJson<T>(value: T): T {
  return parseJson(stringifyJson(value)) as T;
}

/** The number that a user typed, or undefined if it is none. */
export function parseNumber(typed: string): number | ExactNumber | undefined {
  const parts = /^([+-]?)(\d*)(?:\.(\d*))?([eE][+-]?\d+)?$/.exec(typed.trim());
  if (!parts) return undefined;
  const [, sign, whole = '', fraction = '', exponent = ''] = parts;
  if (!whole && !fraction) return undefined;
  const digits = `${sign === '-' ? '-' : ''}${whole.replace(/^0+/, '') || '0'}${fraction && '.'}${fraction}${exponent}`;
  return fitsDouble(digits) ? Number(digits) : new ExactNumber(digits);
}

export function isNumber(value: unknown): value is number | ExactNumber {
  return typeof value === 'number' || value instanceof ExactNumber;
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !isNumber(value);
}

/** A value on one line: text as it is, all else as JSON, cut to `longest` characters. */
export function previewJson(value: unknown, longest = 80): string {
  const text = typeof value === 'string' ? value : stringifyJson(value);
  return text.length > longest ? `${text.slice(0, longest - 1)}…` : text;
}
