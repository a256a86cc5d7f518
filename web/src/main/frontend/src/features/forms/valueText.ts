import { parseJson, parseNumber, stringifyJson, type Json } from '../../api/json';
import { asText } from './record';

/** How a value is shown in a text box, and read back from it. */
export interface Codec {
  show: (value: Json | undefined) => string;
  read: (text: string) => Json | undefined;
}

export const plainText: Codec = { show: asText, read: (text) => text || undefined };

/** What is no number is kept as text, so that it is refused by name and never dropped. */
export const numberText: Codec = {
  show: asText,
  read(text) {
    if (!text.trim()) return undefined;
    // "1,500" could be one and a half or fifteen hundred.
    const ambiguous = /^\s*[+-]?[1-9]\d{0,2},\d{3}\s*$/.test(text);
    return parseNumber(ambiguous ? text : text.replace(',', '.')) ?? text;
  },
};

/** A template of any type. It becomes a number only where it reads the same as one. */
export const templateText: Codec = {
  show: asText,
  read(text) {
    const number = parseNumber(text);
    return number !== undefined && String(number) === text ? number : text || undefined;
  },
};

/** Any JSON: `5` is a number, `"5"` is text, and so is all that is not JSON. */
export const jsonText: Codec = {
  show(value) {
    if (value === undefined || value === '') return '';
    return jsonText.read(asText(value)) === value && typeof value === 'string'
      ? value
      : stringifyJson(value);
  },
  read(text) {
    try {
      return parseJson(text);
    } catch {
      return text || undefined;
    }
  },
};

export function holdsTemplate(value: Json | undefined): value is string {
  return typeof value === 'string' && /\{\{|\(\(/.test(value);
}
