import { Select, Stack, TextInput } from '@mantine/core';
import type { Json } from '../../../api/json';
import { errorText, type FieldError } from '../errors';
import { useFormScope } from '../FormScope';
import { asText } from '../record';
import { holdsTemplate, jsonText, numberText, plainText, type Codec } from '../valueText';
import { OperandInput } from './OperandInput';
import { canonicalOperator, inferType, operandOf, operatorsFor, type FieldType } from './operators';
import { distinctValues } from './samples';

interface TestProps {
  path: string;
  /** What the sample data holds at the path. */
  samples: Json[];
  operator: Json | undefined;
  value: Json | undefined;
  onChange: (operator: string, value: Json | undefined) => void;
  operatorErrors: FieldError[];
  valueErrors: FieldError[];
}

type Operand = ReturnType<typeof operandOf>;

const PLACEHOLDERS: Partial<Record<Operand, string>> = {
  list: 'Values, with commas between',
  count: 'How many',
  date: '2027-01-31T06:00',
};

function codecFor(operand: Operand, type: FieldType): Codec {
  if (operand === 'count' || operand === 'limit') return numberText;
  if (operand === 'list') return jsonText;
  if (operand !== 'same' || type === 'text' || type === 'numeric text') return plainText;
  return type === 'number' ? numberText : jsonText;
}

/** An operator that suits the field's type, and the value that it needs. */
export function Test(props: TestProps) {
  const { path, samples, value, onChange, operatorErrors, valueErrors } = props;
  const { readOnly } = useFormScope();
  const type = inferType(path, samples);
  const operator = canonicalOperator(asText(props.operator));
  const operand = operandOf(operator);
  const setValue = (changed: Json | undefined) =>
    onChange(operator, changed === undefined ? '' : changed);
  const append = (choice: Json) =>
    setValue(
      Array.isArray(value)
        ? [...value, choice]
        : [asText(value), asText(choice)].filter(Boolean).join(', '),
    );
  const text = asText(value);
  const picksDate = operand === 'date' && !holdsTemplate(value) && /^[\d-]*$/.test(text);

  return (
    <Stack gap={6}>
      <Select
        aria-label="Operator"
        data={operatorsFor(type, operator)}
        allowDeselect={false}
        readOnly={readOnly}
        error={errorText([...operatorErrors, ...(operand === 'none' ? valueErrors : [])])}
        value={operator}
        onChange={(chosen) =>
          chosen && onChange(chosen, operandOf(chosen) === 'none' ? undefined : (value ?? ''))
        }
      />
      {operand !== 'none' && (
        <OperandInput
          label="Value"
          codec={codecFor(operand, type)}
          placeholder={PLACEHOLDERS[operand] ?? 'Value'}
          choices={
            operand === 'count' ? [] : type === 'boolean' ? [true, false] : distinctValues(samples)
          }
          onPick={operand === 'list' ? append : undefined}
          errors={valueErrors}
          value={value}
          onChange={setValue}
        />
      )}
      {picksDate && !readOnly && (
        <TextInput
          type="date"
          size="xs"
          w={160}
          aria-label="Pick a day"
          value={/^\d{4}-\d\d-\d\d$/.test(text) ? text : ''}
          onChange={({ target }) => setValue(target.value)}
        />
      )}
    </Stack>
  );
}
