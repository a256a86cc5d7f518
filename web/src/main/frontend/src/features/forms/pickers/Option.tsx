import { Group, Text } from '@mantine/core';

/** An entry of a picker's list, with a dimmed remark on the right. */
export function Option({ label, detail }: { label: string; detail?: string }) {
  return (
    <Group gap="sm" wrap="nowrap" justify="space-between" w="100%">
      <span>{label}</span>
      {detail && detail !== label && (
        <Text component="span" size="xs" opacity={0.7} truncate>
          {detail}
        </Text>
      )}
    </Group>
  );
}
