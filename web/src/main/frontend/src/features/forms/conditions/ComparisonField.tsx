import { PathField } from '../expression/ExpressionField';
import { errorsOutside, errorsUnder } from '../errors';
import { FieldGroup } from '../fields/FieldGroup';
import type { FieldProps } from '../fields/props';
import { useFormScope } from '../FormScope';
import { asRecord, asText, withField } from '../record';
import { valuesAt } from './samples';
import { Test } from './Test';

/** One `{field, operator, value}`. */
export function ComparisonField(props: FieldProps) {
  const { schema, errors, onChange } = props;
  const { upstream } = useFormScope();
  const comparison = asRecord(props.value);
  const path = asText(comparison.field);
  return (
    <FieldGroup {...props} bare errors={errorsOutside(errors, ['field', 'operator', 'value'])}>
      <PathField
        label="Field"
        schema={schema.properties?.field ?? {}}
        errors={errorsUnder(errors, 'field')}
        value={comparison.field}
        onChange={(field) => onChange(withField(comparison, 'field', field))}
      />
      <Test
        path={path}
        samples={valuesAt(upstream?.inputs ?? [], path)}
        operator={comparison.operator}
        value={comparison.value}
        operatorErrors={errorsUnder(errors, 'operator')}
        valueErrors={errorsUnder(errors, 'value')}
        onChange={(operator, value) =>
          onChange(withField({ ...comparison, operator }, 'value', value))
        }
      />
    </FieldGroup>
  );
}
