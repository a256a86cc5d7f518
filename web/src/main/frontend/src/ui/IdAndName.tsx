import { Group, TextInput } from '@mantine/core';
import type { Faults } from './FormDialog';

interface IdAndNameProps {
  isNew: boolean;
  value: { id: string; name: string };
  faults: Faults;
  onChange: (change: { id: string } | { name: string }) => void;
}

/** The first two fields of whatever workflows refer to by an id that its author chose. */
export function IdAndName({ isNew, value, faults, onChange }: IdAndNameProps) {
  return (
    <Group grow align="flex-start">
      <TextInput
        label="Id"
        description="What workflows call it. It stays as it is."
        required
        readOnly={!isNew}
        variant={isNew ? 'default' : 'filled'}
        data-autofocus={isNew || undefined}
        autoComplete="off"
        value={value.id}
        error={faults.of('id')}
        onChange={(event) => onChange({ id: event.target.value })}
      />
      <TextInput
        label="Name"
        description="What people call it."
        data-autofocus={!isNew || undefined}
        autoComplete="off"
        value={value.name}
        error={faults.of('name')}
        onChange={(event) => onChange({ name: event.target.value })}
      />
    </Group>
  );
}
