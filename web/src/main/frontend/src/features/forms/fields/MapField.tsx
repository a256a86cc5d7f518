import { TextInput } from '@mantine/core';
import { errorsOutside, errorsUnder } from '../errors';
import { useFormScope } from '../FormScope';
import { initialItem } from '../initialValue';
import { itemNoun } from '../labels';
import { pairsOf, pairsToJson, repeatsName, type Pair } from '../pairs';
import type { Schema } from '../schema';
import { useDraft } from '../useDraft';
import { NestedField } from './nested';
import type { FieldProps } from './props';
import { Rows } from './Rows';

const TEMPLATE: Schema = { type: 'string', format: 'template' };

function nameFault(pairs: Pair[], index: number, mayRepeat: boolean): string | undefined {
  if (pairs[index]?.name === '' && pairs[index].value !== '') return 'Needs a name to be kept';
  return !mayRepeat && repeatsName(pairs, index) ? 'Is taken, so this row is not kept' : undefined;
}

/** Values by name. */
export function MapField(props: FieldProps) {
  const { schema, label, value, errors, onChange } = props;
  const { readOnly } = useFormScope();
  const mayRepeat = schema.format === 'template-pairs';
  const valueSchema = mayRepeat ? TEMPLATE : (schema.additionalProperties ?? {});
  const [pairs, keep] = useDraft(value, (json) => pairsOf(json ?? schema.default));
  const names = pairs.map(({ name }) => name).filter(Boolean);

  const change = (changed: Pair[]) => {
    const json = pairsToJson(changed, mayRepeat);
    const stored = json ?? (pairsOf(schema.default).length ? {} : undefined);
    keep(changed, stored);
    onChange(stored);
  };
  return (
    <Rows
      // The description of pairs tells how to write them as JSON.
      field={{ ...props, schema: mayRepeat ? {} : schema, errors: errorsOutside(errors, names) }}
      items={pairs}
      onChange={change}
      newItem={() => ({ name: '', value: initialItem(valueSchema) })}
      noun={itemNoun(label)}
    >
      {({ item, index, title, errors: rowErrors, onChange: setPair }) => (
        <>
          <TextInput
            aria-label={`${title} name`}
            placeholder="Name"
            flex="0 0 34%"
            autoComplete="off"
            spellCheck={false}
            readOnly={readOnly}
            error={nameFault(pairs, index, mayRepeat)}
            value={item.name}
            onChange={({ target }) => setPair({ ...item, name: target.value })}
          />
          <NestedField
            bare
            schema={valueSchema}
            label={`${title} value`}
            value={item.value}
            onChange={(changed) =>
              setPair({ ...item, value: changed === undefined ? '' : changed })
            }
            errors={[...rowErrors, ...(item.name ? errorsUnder(errors, item.name) : [])]}
          />
        </>
      )}
    </Rows>
  );
}
