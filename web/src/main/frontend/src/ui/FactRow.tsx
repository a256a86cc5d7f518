import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';

/** Names and values side by side. Those without a value are left out. */
export function FactRow({ facts }: { facts: Record<string, ReactNode> }) {
  return (
    <Group component="dl" m={0} align="flex-start" style={{ gap: '8px 32px' }}>
      {Object.entries(facts)
        .filter(([, value]) => value != null && value !== false)
        .map(([name, value]) => (
          <div key={name}>
            <Text component="dt" size="xs" c="dimmed">
              {name}
            </Text>
            <Text component="dd" size="sm" style={{ overflowWrap: 'anywhere' }}>
              {value}
            </Text>
          </div>
        ))}
    </Group>
  );
}
