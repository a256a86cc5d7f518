import { Checkbox, Group, Select, Stack, TextInput } from '@mantine/core';
import type { Json, JsonObject } from '../../../api/json';
import { errorsOutside, errorsUnder, errorText } from '../errors';
import { ExpressionField } from '../expression/ExpressionField';
import type { FieldProps } from '../fields/props';
import { Rows, type Row } from '../fields/Rows';
import { useFormScope } from '../FormScope';
import { asList, asRecord, asText, fieldOf, withField } from '../record';
import { jsonText, numberText, plainText } from '../valueText';
import { freeName } from './cases';
import { OperandInput } from './OperandInput';
import { operationsOf, ruleTypeOf, takesRightValue, templateSamples, typedOperator } from './rules';
import { distinctValues } from './samples';

const TYPES = [
  { value: 'string', label: 'Text' },
  { value: 'number', label: 'Number' },
  { value: 'boolean', label: 'Boolean' },
  { value: 'array', label: 'List' },
];

const TEST_FIELDS = ['leftValue', 'operator', 'rightValue'];

const codecOf = (type: string) =>
  type === 'string' ? plainText : type === 'number' ? numberText : jsonText;

/** The rules of a Rule Switch, each with its own two values and type. */
export function RulesField(props: FieldProps) {
  const { readOnly } = useFormScope();
  const rules = asList(props.value).map(asRecord);
  const connectors = rules.map(({ connector }) => connector);
  return (
    <Rows<JsonObject>
      field={props}
      items={rules}
      onChange={props.onChange}
      newItem={() => ({
        operator: typedOperator('string', ''),
        rightValue: '',
        connector: freeName('rule_', connectors),
      })}
      noun="rule"
      cards
    >
      {(row) => {
        const { item, errors, onChange } = row;
        const isDefault = fieldOf(item, 'isDefault') === true;
        return (
          <Stack gap={6}>
            {!isDefault && <RuleTest {...row} />}
            <TextInput
              label="Leaves by"
              size="xs"
              readOnly={readOnly}
              error={errorText(
                errorsOutside(errors, isDefault ? [] : TEST_FIELDS).map((error) =>
                  error.field === 'connector' ? { message: error.message } : error,
                ),
              )}
              value={asText(item.connector)}
              onChange={({ target }) => onChange({ ...item, connector: target.value })}
            />
            <Checkbox
              label="Take this when no rule holds"
              size="xs"
              disabled={readOnly}
              checked={isDefault}
              onChange={() => onChange(withField(item, 'isDefault', !isDefault || undefined))}
            />
          </Stack>
        );
      }}
    </Rows>
  );
}

function RuleTest({ item, errors, onChange }: Row<JsonObject>) {
  const { upstream, readOnly } = useFormScope();
  const type = asText(asRecord(item.operator).type);
  const operation = asText(asRecord(item.operator).operation);
  const left = fieldOf(item, 'leftValue');
  const needsRight = takesRightValue(operation);

  const setLeft = (changed: Json | undefined) => {
    const inferred = ruleTypeOf(templateSamples(changed, upstream));
    const rule = withField(item, 'leftValue', changed);
    onChange(inferred ? { ...rule, operator: typedOperator(inferred, operation) } : rule);
  };
  const operatorError = errorText(
    errorsUnder(errors, 'operator', ...(needsRight ? [] : ['rightValue'])),
  );
  return (
    <>
      <ExpressionField
        bare
        label="Tested value"
        placeholder="{{ $input.status }}"
        schema={{}}
        codec={jsonText}
        errors={errorsUnder(errors, 'leftValue')}
        value={left}
        onChange={setLeft}
      />
      <Group gap={6} wrap="nowrap" align="flex-start">
        <Select
          aria-label="Type"
          w={112}
          data={TYPES}
          allowDeselect={false}
          readOnly={readOnly}
          value={type || null}
          onChange={(chosen) =>
            chosen && onChange({ ...item, operator: typedOperator(chosen, operation) })
          }
        />
        <Select
          aria-label="Operator"
          flex={1}
          data={[...new Set([...operationsOf(type), operation])].filter(Boolean)}
          allowDeselect={false}
          readOnly={readOnly}
          error={operatorError}
          value={operation || null}
          onChange={(chosen) =>
            chosen && onChange({ ...item, operator: typedOperator(type, chosen) })
          }
        />
      </Group>
      {needsRight && (
        <OperandInput
          label="Value"
          codec={codecOf(type)}
          choices={
            type === 'boolean'
              ? [true, false]
              : distinctValues(templateSamples(left, upstream).flatMap((sample) => sample))
          }
          errors={errorsUnder(errors, 'rightValue')}
          value={fieldOf(item, 'rightValue')}
          onChange={(right) => onChange(withField(item, 'rightValue', right ?? ''))}
        />
      )}
    </>
  );
}
