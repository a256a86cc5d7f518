import { Code, Group, Input, Text } from '@mantine/core';
import { IconX } from '@tabler/icons-react';
import { previewJson, type JsonObject } from '../../../api/json';
import { IconButton } from '../../../ui/IconButton';
import { errorsUnder, errorText, type FieldError } from '../errors';
import { useFormScope } from '../FormScope';
import { withField } from '../record';

interface UnknownFieldsProps {
  names: string[];
  record: JsonObject;
  onChange: (record: JsonObject) => void;
  errors: FieldError[];
}

/** What a record holds beyond its schema, as after an import. It is kept until it is removed. */
export function UnknownFields({ names, record, onChange, errors }: UnknownFieldsProps) {
  const { readOnly } = useFormScope();
  return names.map((name) => {
    const error = errorText(errorsUnder(errors, name));
    return (
      <div key={name} role="group" aria-label={name}>
        <Group gap="xs" wrap="nowrap">
          <Code>{name}</Code>
          <Text size="sm" c="dimmed" flex={1} truncate>
            {previewJson(record[name])}
          </Text>
          {!readOnly && (
            <IconButton
              label="Remove"
              icon={IconX}
              onClick={() => onChange(withField(record, name, undefined))}
            />
          )}
        </Group>
        {error && <Input.Error>{error}</Input.Error>}
      </div>
    );
  });
}
