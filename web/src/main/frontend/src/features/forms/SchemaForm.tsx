import type { JsonObject } from '../../api/json';
import type { FieldError } from './errors';
import type { Upstream } from './expression/upstream';
import { Field } from './fields/Field';
import { FieldComponent } from './fields/nested';
import { RecordFields } from './fields/RecordFields';
import { FormScopeContext } from './FormScope';
import { NextFirings } from './schedule/NextFirings';
import type { Schema } from './schema';

interface SchemaFormProps {
  schema: Schema;
  value: JsonObject;
  onChange: (value: JsonObject) => void;
  errors?: FieldError[];
  readOnly?: boolean;
  /** Lets each field hold a template or a placeholder, whatever its type. */
  templates?: boolean;
  /** Fields that the schema requires, but that may be left out here. */
  optional?: string[];
  /** For a node's form: narrows the pickers, and feeds completion and live results. */
  nodeType?: string;
  upstream?: Upstream;
}

/** The form of any record that the server describes. It writes only what the user sets. */
export function SchemaForm({
  schema,
  value,
  onChange,
  errors = [],
  readOnly = false,
  templates = false,
  optional = [],
  nodeType,
  upstream,
}: SchemaFormProps) {
  const required = schema.required?.filter((name) => !optional.includes(name));
  return (
    <FormScopeContext
      value={{ root: value, onRootChange: onChange, readOnly, templates, nodeType, upstream }}
    >
      <FieldComponent value={Field}>
        <RecordFields
          schema={{ ...schema, required }}
          value={value}
          onChange={onChange}
          errors={errors}
        >
          {schema['x-editor'] === 'schedule' && <NextFirings />}
        </RecordFields>
      </FieldComponent>
    </FormScopeContext>
  );
}
