import { Alert, Button, Group, Paper, SimpleGrid, Stack, Text } from '@mantine/core';
import { IconHandStop } from '@tabler/icons-react';
import { useSession } from '../../api/session';
import { Facts } from '../../ui/Facts';
import { formatTime } from '../../ui/format';
import type { Execution } from './model';
import { useRunAction } from './useRunAction';
import { writeFacts } from './writeFacts';

const UNCONFIRMED = {
  title: 'Did this write arrive?',
  story:
    'It may have been carried out, but that was never confirmed. Millrace does not send it a second time by itself. Check the machine or system, then decide.',
  send: ['Send again', 'It did not arrive. Write it, and go on.'],
  skip: 'It arrived, or is no longer wanted. Go on without it.',
  risk: 'If the first write did arrive, it will have been carried out twice.',
};

const STALE = {
  title: 'Is this write still wanted?',
  story:
    'It was held back because the run had grown too old, and the machine may be in another state by now. Check it, then decide.',
  send: ['Send now', 'It is still right. Write it, and go on.'],
  skip: 'It is no longer wanted. Go on without it.',
  risk: 'The value comes from the data that the run had then.',
};

/** The choice that a run waits for, with the write as the journal holds it. */
export function Decision({ run }: { run: Execution }) {
  const { can } = useSession();
  const { act, busy } = useRunAction(run);
  const words = run.error_code === 'STALE_DATA' ? STALE : UNCONFIRMED;
  const pending = run.pending_write;
  const node = run.nodes.findLast(({ node_id }) => node_id === pending?.node_id);
  const write = pending && (
    <Facts
      facts={{
        ...writeFacts(pending.write),
        'Asked for by': `${node?.label ?? pending.node_id}, at ${formatTime(pending.at)}`,
      }}
    />
  );
  const choices = [
    {
      label: words.send[0],
      meaning: words.send[1],
      choose: () =>
        act(
          { verb: 'resume', write: 'send' },
          {
            title: 'Send this write?',
            message: (
              <Stack gap="xs">
                {write}
                {words.risk}
              </Stack>
            ),
            confirmLabel: 'Send the write',
            danger: true,
          },
        ),
    },
    {
      label: 'Skip',
      meaning: words.skip,
      choose: () =>
        act(
          { verb: 'resume', write: 'skip' },
          {
            title: 'Go on without this write?',
            message: 'The nodes after it run now, and make their own writes.',
            confirmLabel: 'Skip the write',
          },
        ),
    },
    {
      label: 'Dismiss',
      meaning: 'End the run here. Nothing more is written.',
      choose: () =>
        act(
          { verb: 'dismiss' },
          {
            title: 'End this run?',
            message: 'It is recorded as cancelled, and cannot be resumed.',
            confirmLabel: 'End the run',
          },
        ),
    },
  ];
  return (
    <Alert color="orange" icon={<IconHandStop size={20} />} title={words.title}>
      <SimpleGrid cols={2} spacing="lg">
        <Stack gap="xs">
          <Text size="sm">{words.story}</Text>
          {can('operator') ? (
            choices.map(({ label, meaning, choose }) => (
              <Group key={label} gap="sm" wrap="nowrap">
                <Button
                  variant="default"
                  size="xs"
                  w={104}
                  flex="none"
                  disabled={busy}
                  onClick={choose}
                >
                  {label}
                </Button>
                <Text size="sm">{meaning}</Text>
              </Group>
            ))
          ) : (
            <Text size="sm" fw={600}>
              It takes an operator to decide.
            </Text>
          )}
          <Text size="xs" c="dimmed" style={{ overflowWrap: 'anywhere' }}>
            {run.error_message}
          </Text>
        </Stack>
        {write && (
          <Paper withBorder px="md" py="xs" mah={300} style={{ overflowY: 'auto' }}>
            {write}
          </Paper>
        )}
      </SimpleGrid>
    </Alert>
  );
}
