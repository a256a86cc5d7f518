import { Anchor, Box, Group, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { Link } from 'react-router';

interface PageHeaderProps {
  title: string;
  description?: ReactNode;
  /** Stands beside the title. */
  badge?: ReactNode;
  back?: { to: string; label: string };
  /** The screen's actions. */
  children?: ReactNode;
}

export function PageHeader({ title, description, badge, back, children }: PageHeaderProps) {
  useDocumentTitle(`${title} · Millrace`);
  return (
    <Group justify="space-between" align="flex-end" wrap="nowrap" mb="md">
      <Box miw={0}>
        {back && (
          <Anchor component={Link} to={back.to} size="sm">
            ← {back.label}
          </Anchor>
        )}
        <Group gap="sm">
          <Title order={1} size="h3" style={{ overflowWrap: 'anywhere' }}>
            {title}
          </Title>
          {badge}
        </Group>
        {description && (
          <Text component="div" size="sm" c="dimmed" mt={2}>
            {description}
          </Text>
        )}
      </Box>
      <Group gap="xs" wrap="nowrap" flex="none">
        {children}
      </Group>
    </Group>
  );
}
