import { Box, Switch } from '@mantine/core';
import { useFormScope } from '../FormScope';
import { initialValue } from '../initialValue';
import { asRecord } from '../record';
import { FieldGroup } from './FieldGroup';
import classes from './fields.module.css';
import { Help } from './Help';
import type { FieldProps } from './props';
import { RecordFields } from './RecordFields';

/** A record inside another. One that may be absent has a switch. */
export function RecordField(props: FieldProps) {
  const { schema, label, value, errors, required, bare, onChange } = props;
  const { readOnly } = useFormScope();
  const fields = (
    <Box className={classes.card} pt="xs">
      <RecordFields
        schema={schema}
        value={asRecord(value ?? schema.default)}
        onChange={onChange}
        errors={errors}
      />
    </Box>
  );
  if (required || bare || schema.default !== undefined) {
    return (
      <FieldGroup {...props} errors={[]}>
        {fields}
      </FieldGroup>
    );
  }
  const isSet = value !== undefined;
  return (
    <FieldGroup {...props} bare errors={isSet ? [] : errors}>
      <Switch
        label={label}
        description={schema.description && <Help schema={schema} />}
        disabled={readOnly}
        checked={isSet}
        onChange={() => onChange(isSet ? undefined : initialValue(schema))}
      />
      {isSet && fields}
    </FieldGroup>
  );
}
