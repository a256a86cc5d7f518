import type { ExactNumber, Json } from '../../api/json';

/** What the server gives in place of a secret, and takes to mean "leave it as it is". */
export const SECRET_MARKER = '********';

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
  maxItems?: number;
  writeOnly?: boolean;
  'x-editor'?: string;
  'x-editor-of'?: string[];
  'x-advanced'?: boolean;
  'x-aliases'?: string[];
  'x-shown-when'?: { field: string; is: string[] };
}
