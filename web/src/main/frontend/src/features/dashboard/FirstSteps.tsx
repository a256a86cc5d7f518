import { Button, Paper, SimpleGrid, Stack, Text, ThemeIcon, Title } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import { Link } from 'react-router';
import { useSession } from '../../api/session';

/** What a server that has run nothing yet shows in place of empty charts. */
export function FirstSteps(props: { hasConnection: boolean; hasWorkflow: boolean }) {
  const { can } = useSession();
  const steps = [
    {
      title: 'Connect a device',
      text: 'Say where a PLC, broker or share is, and which values to read. A workflow that only takes webhooks needs none.',
      done: props.hasConnection,
      role: 'admin',
      action: 'Go to connections',
      to: '/connections',
    },
    {
      title: 'Draw a workflow',
      text: 'Start from an example or an empty canvas, and try each node as you build. Trying writes to no device.',
      done: props.hasWorkflow,
      role: 'editor',
      action: 'Go to workflows',
      to: '/workflows',
    },
    {
      title: 'Activate it',
      text: 'Its triggers then start runs. Every run is on record, and this page shows how they go.',
      done: false,
      role: 'editor',
      action: 'Choose a workflow',
      to: '/workflows',
    },
  ] as const;
  const next = steps.findLastIndex((step) => step.done) + 1;
  return (
    <Paper withBorder p="xl">
      <Title order={2} size="h4">
        Nothing has run yet
      </Title>
      <Text c="dimmed" size="sm" mb="xl">
        Three steps lead from here to a running workflow.
      </Text>
      <SimpleGrid cols={3} spacing="xl">
        {steps.map(({ title, text, done, role, action, to }, index) => (
          <Stack key={title} gap="xs" align="flex-start">
            <ThemeIcon radius="xl" size={32} variant="light" color={done ? 'green' : undefined}>
              {done ? <IconCheck size={18} aria-label="Done" /> : index + 1}
            </ThemeIcon>
            <Text fw={600}>{title}</Text>
            <Text size="sm" c="dimmed" flex={1}>
              {text}
            </Text>
            {can(role) ? (
              <Button component={Link} to={to} variant={index === next ? 'filled' : 'default'}>
                {action}
              </Button>
            ) : (
              <Text size="sm">This takes an {role}.</Text>
            )}
          </Stack>
        ))}
      </SimpleGrid>
    </Paper>
  );
}
