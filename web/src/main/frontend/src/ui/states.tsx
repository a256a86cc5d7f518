import { Alert, Button, Center, List, Loader, Stack, Text, ThemeIcon } from '@mantine/core';
import { IconAlertTriangle, IconInbox, type Icon } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { messageOf, problemsOf } from '../api/problem';

export function Loading() {
  return (
    <Center py={64} role="status" aria-label="Loading">
      <Loader size="sm" />
    </Center>
  );
}

interface EmptyStateProps {
  title: string;
  icon?: Icon;
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({ title, icon: Icon = IconInbox, action, children }: EmptyStateProps) {
  return (
    <Stack align="center" gap="xs" py={56} px="md" ta="center">
      <ThemeIcon size={48} radius="xl" variant="light" color="gray">
        <Icon size={26} stroke={1.5} />
      </ThemeIcon>
      <Text fw={600}>{title}</Text>
      {children && (
        <Text size="sm" c="dimmed" maw={460}>
          {children}
        </Text>
      )}
      {action}
    </Stack>
  );
}

/** An error with each fault that it lists. Shows nothing without one. */
export function ErrorAlert({ error, onRetry }: { error: unknown; onRetry?: () => void }) {
  if (!error) return null;
  const summary = messageOf(error);
  const unsaid = problemsOf(error).filter(({ message }) => !summary.includes(message));
  return (
    <Alert color="red" icon={<IconAlertTriangle size={18} />} style={{ overflowWrap: 'anywhere' }}>
      {summary}
      {unsaid.length > 0 && (
        <List size="sm" mt={4}>
          {unsaid.map(({ field, message }, index) => (
            <List.Item key={index}>{field ? `${field}: ${message}` : message}</List.Item>
          ))}
        </List>
      )}
      {onRetry && (
        <Button display="block" mt="xs" size="xs" variant="default" onClick={onRetry}>
          Try again
        </Button>
      )}
    </Alert>
  );
}

interface QueryStateProps<T> {
  query: UseQueryResult<T>;
  children: (data: T) => ReactNode;
}

/** The loading and error states of a query. When a refresh fails, the last data stays in view. */
export function QueryState<T>({ query, children }: QueryStateProps<T>) {
  return (
    <>
      <ErrorAlert error={query.error} onRetry={() => void query.refetch()} />
      {query.data !== undefined ? children(query.data) : !query.error && <Loading />}
    </>
  );
}
