import { SegmentedControl, Stack } from '@mantine/core';
import type { JsonObject } from '../../../api/json';
import { errorsOutside, errorsUnder } from '../errors';
import { PathField } from '../expression/ExpressionField';
import type { FieldProps } from '../fields/props';
import { Rows } from '../fields/Rows';
import { useFormScope } from '../FormScope';
import { asList, asRecord, asText, withField } from '../record';
import { filterItems, itemValuesAt } from './samples';
import { Test } from './Test';

/** The conditions of a Filter, each joined to the next by AND or OR. */
export function FilterField(props: FieldProps) {
  const { root, upstream, readOnly } = useFormScope();
  const items = filterItems(upstream?.inputs[0]);
  return (
    <Rows<JsonObject>
      field={props}
      items={asList(props.value).map(asRecord)}
      onChange={props.onChange}
      newItem={() => ({ type: 'equals', data: { value: '' } })}
      noun="condition"
      cards
      between={({ item, title, onChange }) => (
        <SegmentedControl
          aria-label={`After ${title.toLowerCase()}`}
          size="xs"
          mx="auto"
          data={['AND', 'OR']}
          readOnly={readOnly}
          value={asText(item.logic ?? root.logic ?? 'AND').toUpperCase()}
          onChange={(logic) => onChange({ ...item, logic })}
        />
      )}
    >
      {({ item, errors, onChange }) => {
        const data = asRecord(item.data);
        const path = asText(data.field);
        const samples = itemValuesAt(items, path);
        return (
          <Stack gap={6}>
            <PathField
              label="Field of each item"
              schema={{}}
              roots={items}
              found={samples}
              errors={errorsUnder(errors, 'data.field')}
              value={data.field}
              onChange={(field) => onChange({ ...item, data: withField(data, 'field', field) })}
            />
            <Test
              path={path}
              samples={samples}
              operator={item.type}
              value={data.value}
              operatorErrors={errorsOutside(errors, ['data.field', 'data.value'])}
              valueErrors={errorsUnder(errors, 'data.value')}
              onChange={(type, value) =>
                onChange({ ...item, type, data: withField(data, 'value', value) })
              }
            />
          </Stack>
        );
      }}
    </Rows>
  );
}
