import { TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';

/** Tells what was typed once the typing pauses. */
export function SearchInput({
  label,
  onSearch,
}: {
  label: string;
  onSearch: (text: string) => void;
}) {
  const search = useDebouncedCallback(onSearch, 200);
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      w={240}
      leftSection={<IconSearch size={16} />}
      onChange={(event) => search(event.target.value.trim())}
    />
  );
}
