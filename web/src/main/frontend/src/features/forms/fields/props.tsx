import type { InputWrapperProps } from '@mantine/core';
import type { Json } from '../../../api/json';
import { errorText, type FieldError } from '../errors';
import { useFormScope } from '../FormScope';
import { asText } from '../record';
import type { Schema } from '../schema';
import { Help } from './Help';

/** What every kind of field is given. `undefined` is a value that is not set. */
export interface FieldProps {
  schema: Schema;
  label: string;
  value: Json | undefined;
  onChange: (value: Json | undefined) => void;
  errors: FieldError[];
  required?: boolean;
  /** In a row of a list, where only a screen reader is told the label. */
  bare?: boolean;
}

export const PARTS: InputWrapperProps['inputWrapperOrder'] = [
  'label',
  'input',
  'error',
  'description',
];

/** The label, help, error and default of a field, as Mantine's inputs take them. */
export function useInputProps({ schema, label, errors, required, bare }: FieldProps) {
  const { readOnly } = useFormScope();
  return {
    label: bare ? undefined : label,
    'aria-label': bare ? label : undefined,
    'aria-required': required || undefined,
    description: !bare && schema.description ? <Help schema={schema} /> : undefined,
    error: errorText(errors),
    placeholder: asText(schema.default) || undefined,
    withAsterisk: required,
    readOnly,
    inputWrapperOrder: PARTS,
  };
}
