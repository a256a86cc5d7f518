import { Stack, TextInput } from '@mantine/core';
import { errorsOutside, errorsUnder, errorText } from '../errors';
import type { FieldProps } from '../fields/props';
import { Rows } from '../fields/Rows';
import { useFormScope } from '../FormScope';
import { asText, withField } from '../record';
import { casesWithIds, freeName } from './cases';
import { valuesAt } from './samples';
import { Test } from './Test';

/** The cases of a Switch, which all test the form's `field`. */
export function CasesField(props: FieldProps) {
  const { root, upstream, readOnly } = useFormScope();
  const cases = casesWithIds(props.value ?? props.schema.default);
  const ids = cases.map(({ id }) => id);
  const path = asText(root.field);
  const samples = valuesAt(upstream?.inputs ?? [], path);
  return (
    <Rows
      field={props}
      items={cases}
      onChange={props.onChange}
      newItem={() => ({ id: freeName('', ids), operator: 'equals', value: '' })}
      noun="case"
      cards
    >
      {({ item, errors, onChange }) => (
        <Stack gap={6}>
          <Test
            path={path}
            samples={samples}
            operator={item.operator}
            value={item.value}
            operatorErrors={errorsOutside(errors, ['value', 'label'])}
            valueErrors={errorsUnder(errors, 'value')}
            onChange={(operator, value) =>
              onChange(withField({ ...item, operator }, 'value', value))
            }
          />
          <TextInput
            aria-label="Caption"
            placeholder="Caption on the canvas (optional)"
            size="xs"
            readOnly={readOnly}
            error={errorText(errorsUnder(errors, 'label'))}
            value={asText(item.label)}
            onChange={({ target }) => onChange(withField(item, 'label', target.value || undefined))}
          />
        </Stack>
      )}
    </Rows>
  );
}
