import { Alert, Group, Stack, Text } from '@mantine/core';
import { formatDuration } from '../../ui/format';
import { JsonView } from '../../ui/JsonView';
import { ErrorAlert } from '../../ui/states';
import { StatusBadge } from '../../ui/StatusBadge';
import { runsOf } from './trial';
import type { Trials } from './useTrial';

const MOST_LOG_LINES = 50;

/** Why the latest simulation was refused or failed, if it was. */
export function TrialFault({ trials }: { trials: Trials }) {
  if (trials.error) return <ErrorAlert error={trials.error} />;
  if (!trials.data || trials.data.status === 'success') return null;
  const failed = trials.data.nodes.findLast(({ status }) => status === 'failed');
  return (
    <Alert
      color="red"
      title={failed ? `${failed.label ?? failed.node_id} failed` : 'The simulation failed'}
      style={{ overflowWrap: 'anywhere' }}
    >
      {failed?.error_message ?? trials.data.error_message}
    </Alert>
  );
}

/** How the node fared in the latest simulation: its way out, what it held back, and its log. */
export function TrialReport({ trials, nodeId }: { trials: Trials; nodeId: string }) {
  const trial = trials.data;
  const record = trial && runsOf(trial.nodes, nodeId)[0];
  const logs =
    trial?.logs.filter(
      ({ node_id, message }) => node_id === nodeId && message !== record?.error_message,
    ) ?? [];
  const wasHandled = trial?.status === 'success' && record?.error_message;
  return (
    <>
      <TrialFault trials={trials} />
      {record && !record.pinned && (
        <Group gap="xs">
          <StatusBadge status={record.status} />
          <Text size="sm" c="dimmed">
            {formatDuration(record.duration_ms ?? 0)}
            {record.handle && record.handle !== 'output' && ` · left by ${record.handle}`}
          </Text>
        </Group>
      )}
      {wasHandled && <ErrorAlert error={record.error_message} />}
      {record?.held_back && (
        <Alert color="orange" p="sm" title="Nothing was written">
          <Stack gap="xs">
            {record.held_back.message}
            {record.held_back.write != null && (
              <JsonView label="What a real run would write" value={record.held_back.write} />
            )}
          </Stack>
        </Alert>
      )}
      {trial?.notes.map((note) => (
        <Text key={note} size="xs" c="dimmed">
          {note}
        </Text>
      ))}
      {logs.length > 0 && (
        <Stack role="log" aria-label="Log" gap={2} mah={160} style={{ overflow: 'auto' }}>
          {logs.slice(0, MOST_LOG_LINES).map(({ level, message }, index) => (
            <Text key={index} size="xs" ff="monospace" style={{ overflowWrap: 'anywhere' }}>
              {level}: {message}
            </Text>
          ))}
        </Stack>
      )}
    </>
  );
}
