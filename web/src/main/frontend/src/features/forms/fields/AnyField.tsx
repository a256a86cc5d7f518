import { IconBraces } from '@tabler/icons-react';
import { useState } from 'react';
import { isJsonObject, isNumber, stringifyJson, type Json } from '../../../api/json';
import { JsonEditor } from '../editors/JsonEditor';
import { useCompleter } from '../expression/useCompleter';
import { ExpressionField } from '../expression/ExpressionField';
import { useFormScope } from '../FormScope';
import { holdsTemplate, jsonText } from '../valueText';
import { useInputProps, type FieldProps } from './props';
import { Switchable } from './Switchable';

const LONGEST_ON_A_LINE = 40;

function useTakesTemplates({ schema }: FieldProps): boolean {
  return useFormScope().templates || schema.format === 'json-template';
}

/** Says how typed text was understood, since `5` and `"5"` are different values. */
function typeName(value: Json | undefined): string | undefined {
  if (value === undefined || value === '' || holdsTemplate(value)) return undefined;
  if (value === null) return 'null';
  if (isNumber(value)) return 'number';
  if (Array.isArray(value)) return 'list';
  return typeof value === 'string' ? 'text' : typeof value;
}

export function JsonField(props: FieldProps) {
  const { description, error, readOnly } = useInputProps(props);
  const complete = useCompleter(useTakesTemplates(props) ? 'template' : 'none');
  return (
    <JsonEditor
      label={props.label}
      {...{ description, error, readOnly, complete }}
      value={props.value}
      onChange={props.onChange}
    />
  );
}

/** Any JSON value: on one line, or in an editor where it is large. */
export function AnyField(props: FieldProps) {
  const { value, bare } = props;
  const [asJson, setAsJson] = useState(
    (isJsonObject(value) || Array.isArray(value)) &&
      stringifyJson(value).length > LONGEST_ON_A_LINE,
  );
  const line = (
    <ExpressionField
      {...props}
      codec={jsonText}
      mode={useTakesTemplates(props) ? 'template' : 'none'}
      tag={typeName(value)}
    />
  );
  if (bare) return line;
  return (
    <Switchable
      action="Edit as JSON"
      icon={IconBraces}
      on={asJson}
      onToggle={() => setAsJson(!asJson)}
    >
      {asJson ? <JsonField {...props} /> : line}
    </Switchable>
  );
}
