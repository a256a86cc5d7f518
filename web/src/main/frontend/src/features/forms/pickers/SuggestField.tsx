import { Autocomplete, Combobox, TagsInput, type OptionsFilter } from '@mantine/core';
import type { JsonObject } from '../../../api/json';
import { useInputProps, type FieldProps } from '../fields/props';
import { useFormScope } from '../FormScope';
import { asList, asText } from '../record';
import { Option } from './Option';
import { useList } from './queries';
import { search, SOURCES } from './suggestions';

export const SUGGESTED = Object.keys(SOURCES);

const MOST_SHOWN = 100;

/** A name to pick or to type, since what it names may be made later. For a list, several. */
export function SuggestField(props: FieldProps) {
  const { schema, value, onChange } = props;
  const { root } = useFormScope();
  const input = useInputProps(props);
  const editor = SUGGESTED.find((name) => name === schema['x-editor']) ?? schema.format ?? '';
  const source = SOURCES[editor]?.(schema['x-editor-of'] ?? [], root);
  const list = useList<JsonObject>(input.readOnly ? undefined : source?.route, source?.query);
  const found = source?.suggest(list.data ?? []) ?? [];
  const details = new Map(found.map((one) => [one.value, one.detail]));

  const filter: OptionsFilter = ({ options, search: typed }) => {
    const offered = options.flatMap((option) =>
      'value' in option ? [{ value: option.value, detail: details.get(option.value) }] : [],
    );
    return search(offered, typed)
      .slice(0, MOST_SHOWN)
      .map((one) => ({ value: one.value, label: one.value }));
  };
  const picker = {
    ...input,
    error: input.error ?? list.error?.message,
    data: [...details.keys()],
    filter,
    renderOption: ({ option }: { option: { value: string } }) => (
      <Option label={option.value} detail={details.get(option.value)} />
    ),
    rightSection: details.size > 0 && <Combobox.Chevron size="sm" />,
    rightSectionPointerEvents: 'none' as const,
    comboboxProps: { keepMounted: false },
    spellCheck: false,
  };
  if (schema.type === 'array') {
    return (
      <TagsInput
        {...picker}
        splitChars={[]}
        value={asList(value).map(asText)}
        onChange={(names) => onChange(names.length > 0 ? names : undefined)}
      />
    );
  }
  return (
    <Autocomplete
      {...picker}
      value={asText(value)}
      onChange={(name) => onChange(name || undefined)}
    />
  );
}
