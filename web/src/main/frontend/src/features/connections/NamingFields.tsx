import { TextInput } from '@mantine/core';
import type { Faults } from '../../ui/FormDialog';
import { IdAndName } from '../../ui/IdAndName';
import { idFrom } from './model';

interface Naming {
  id: string;
  name: string;
  description: string;
}

interface Props {
  value: Naming;
  onChange: (change: Partial<Naming>) => void;
  isNew: boolean;
  faults: Faults;
}

/** A new id follows the name until it is typed in itself. */
export function NamingFields({ value, onChange, isNew, faults }: Props) {
  const follows = isNew && value.id === idFrom(value.name);
  return (
    <>
      <IdAndName
        isNew={isNew}
        value={value}
        faults={faults}
        onChange={(change) =>
          onChange(follows && 'name' in change ? { ...change, id: idFrom(change.name) } : change)
        }
      />
      <TextInput
        label="Description"
        value={value.description}
        onChange={(event) => onChange({ description: event.currentTarget.value })}
      />
    </>
  );
}
