import type { ExactNumber, Json } from '../../api/json';

export { errorsUnder, type FieldError } from './errors';
export { humanize } from './labels';

/** The part of JSON Schema that the server gives, with its hints for forms. */
export interface Schema {
  type?: string | string[];
  format?: string;
  title?: string;
  description?: string;
  default?: Json;
  enum?: string[];
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  additionalProperties?: Schema;
  minimum?: number | ExactNumber;
  maximum?: number | ExactNumber;
  exclusiveMinimum?: number | ExactNumber;
  exclusiveMaximum?: number | ExactNumber;
  minItems?: number;
  maxItems?: number;
  minLength?: number;
  writeOnly?: boolean;
  'x-editor'?: string;
  'x-editor-of'?: string[];
  'x-advanced'?: boolean;
  'x-aliases'?: string[];
  'x-shown-when'?: { field: string; is: string[] };
}
