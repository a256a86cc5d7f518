import { Select, Switch, Textarea, TextInput } from '@mantine/core';
import { choiceLabel } from '../labels';
import { numberFault } from '../numberFault';
import { asText } from '../record';
import { useDraft } from '../useDraft';
import { numberText } from '../valueText';
import classes from './fields.module.css';
import { useInputProps, type FieldProps } from './props';

/** Shows a default as its text, so that clearing it can mean "empty" and not "as before". */
export function textOrDefault({ schema, value, onChange }: FieldProps) {
  const fallback = asText(schema.default);
  return {
    text: value === undefined ? fallback : asText(value),
    setText: (text: string) => onChange(text === fallback ? undefined : text),
  };
}

export function TextField(props: FieldProps) {
  const input = { ...useInputProps(props), placeholder: undefined, spellCheck: false };
  const { text, setText } = textOrDefault(props);
  if (props.schema.format === 'pem' || props.schema['x-editor'] === 'multiline') {
    return (
      <Textarea
        {...input}
        className={classes.code}
        autosize
        minRows={2}
        maxRows={8}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
    );
  }
  return (
    <TextInput
      {...input}
      autoComplete="off"
      value={text}
      onChange={(event) => setText(event.target.value)}
    />
  );
}

export function NumberField(props: FieldProps) {
  const input = useInputProps(props);
  const [text, keep] = useDraft(props.value, numberText.show);
  return (
    <TextInput
      {...input}
      inputMode="decimal"
      autoComplete="off"
      error={numberFault(props.schema, props.value) ?? input.error}
      value={text}
      onChange={({ target }) => {
        const number = numberText.read(target.value);
        keep(target.value, number);
        props.onChange(number);
      }}
    />
  );
}

export function ChoiceField(props: FieldProps) {
  const { schema, value, required, onChange } = props;
  const current = asText(value ?? schema.default);
  const choices = new Set([...(schema.enum ?? []), current].filter(Boolean));
  const mayBeUnset = !required && !props.bare && schema.default === undefined;
  return (
    <Select
      {...useInputProps(props)}
      placeholder={mayBeUnset ? 'Not set' : 'Choose'}
      data={[...choices].map((choice) => ({ value: choice, label: choiceLabel(choice) }))}
      allowDeselect={mayBeUnset}
      clearable={mayBeUnset}
      value={current || null}
      onChange={(chosen) => onChange(chosen ?? undefined)}
    />
  );
}

export function BooleanField(props: FieldProps) {
  const { label, description, error, readOnly } = useInputProps(props);
  const { schema, value, onChange } = props;
  const current = value ?? schema.default;
  if (schema.default === undefined) {
    return (
      <ChoiceField
        {...props}
        schema={{ ...schema, enum: ['yes', 'no'] }}
        value={typeof current === 'boolean' ? (current ? 'yes' : 'no') : current}
        onChange={(chosen) => onChange(chosen === undefined ? undefined : chosen === 'yes')}
      />
    );
  }
  return (
    <Switch
      label={label}
      aria-label={props.label}
      description={description}
      error={error}
      disabled={readOnly}
      pr="lg"
      checked={asText(current) === 'true'}
      onChange={({ target }) =>
        onChange(target.checked === schema.default && !props.bare ? undefined : target.checked)
      }
    />
  );
}
