import { initialItem } from '../initialValue';
import { itemNoun } from '../labels';
import { asList, asRecord } from '../record';
import { NestedField } from './nested';
import type { FieldProps } from './props';
import { RecordFields } from './RecordFields';
import { Rows } from './Rows';

export function ListField(props: FieldProps) {
  const { schema, label, value, required, onChange } = props;
  const item = { 'x-editor': schema['x-editor'], ...schema.items };
  const stored = asList(value ?? schema.default);
  // A list that needs an entry starts with an empty one, which is not written until it is filled.
  const items = required && stored.length === 0 && !item.properties ? [initialItem(item)] : stored;
  return (
    <Rows
      field={props}
      items={items}
      onChange={(changed) => onChange(changed.length || schema.default ? changed : undefined)}
      newItem={() => initialItem(item)}
      noun={itemNoun(label)}
      cards={Boolean(item.properties)}
    >
      {(row) =>
        item.properties ? (
          <RecordFields
            schema={item}
            value={asRecord(row.item)}
            onChange={row.onChange}
            errors={row.errors}
            withHelp={row.index === 0}
          />
        ) : (
          <NestedField
            bare
            schema={item}
            label={`${label} ${row.index + 1}`}
            value={row.item}
            onChange={(changed) => row.onChange(changed === undefined ? '' : changed)}
            errors={row.errors}
          />
        )
      }
    </Rows>
  );
}
