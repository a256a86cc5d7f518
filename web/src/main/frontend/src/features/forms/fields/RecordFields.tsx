import { Alert, UnstyledButton } from '@mantine/core';
import { IconChevronDown, IconChevronRight } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { stringifyJson, type JsonObject } from '../../../api/json';
import { errorsOutside, errorText, type FieldError } from '../errors';
import { applies, membersOf, withField, type Member } from '../record';
import type { Schema } from '../schema';
import classes from './fields.module.css';
import { isNarrow } from './kind';
import { NestedField } from './nested';
import { UnknownFields } from './UnknownFields';

interface RecordFieldsProps {
  schema: Schema;
  value: JsonObject;
  onChange: (value: JsonObject) => void;
  errors: FieldError[];
  /** Off for the later items of a list, which would repeat the first one's help. */
  withHelp?: boolean;
  /** Shown after the usual fields, and before the folded ones. */
  children?: ReactNode;
}

function isChanged({ value, schema }: Member): boolean {
  return value !== undefined && stringifyJson(value) !== stringifyJson(schema.default ?? []);
}

export function RecordFields(props: RecordFieldsProps) {
  const { schema, value, onChange, errors, withHelp = true, children } = props;
  const members = membersOf(schema, value, errors);
  const shown = members.filter((member) => applies(member, members));
  const rare = shown.filter((member) => member.schema['x-advanced']);
  const unknown = Object.keys(value).filter((key) => !members.some((one) => one.key === key));
  const known = members.flatMap(({ name, key }) => [name, key]);
  const ownError = errorText(errorsOutside(errors, [...known, ...unknown]));

  const [open, setOpen] = useState(rare.some(isChanged));
  if (!open && rare.some((member) => member.errors.length > 0)) setOpen(true);
  const Chevron = open ? IconChevronDown : IconChevronRight;

  const render = ({ name, key, ...member }: Member) => {
    const decidesOthers = members.some((other) => other.schema['x-shown-when']?.field === name);
    return (
      <div
        key={name}
        className={isNarrow(member.schema) && !decidesOthers ? classes.narrow : undefined}
      >
        <NestedField
          {...member}
          schema={withHelp ? member.schema : { ...member.schema, description: undefined }}
          onChange={(changed) => onChange(withField(value, key, changed))}
        />
      </div>
    );
  };

  return (
    <div className={classes.fields}>
      {ownError && (
        <Alert color="red" p="xs">
          {ownError}
        </Alert>
      )}
      {shown.filter((member) => !rare.includes(member)).map(render)}
      {children}
      {rare.length > 0 && (
        <UnstyledButton
          className={classes.fold}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          <Chevron size={16} />
          More options
        </UnstyledButton>
      )}
      {open && rare.map(render)}
      <UnknownFields names={unknown} record={value} onChange={onChange} errors={errors} />
    </div>
  );
}
