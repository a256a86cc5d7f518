import { Alert, Group, Paper, Stack, Tabs, Title } from '@mantine/core';
import { useState } from 'react';
import { FactRow } from '../../ui/FactRow';
import { formatDuration } from '../../ui/format';
import { JsonView } from '../../ui/JsonView';
import { StatusBadge } from '../../ui/StatusBadge';
import { Time } from '../../ui/Time';
import { LogLines } from './Logs';
import { ItemStepper, ItemTable } from './LoopItems';
import type { LogEntry, NodeRecord } from './model';
import { itemOf } from './timeline';

interface Props {
  record: NodeRecord;
  /** All records of the same node. */
  records: NodeRecord[];
  logs: LogEntry[];
  onSelect: (record: NodeRecord) => void;
}

export function NodeDetail({ record, records, logs, onSelect }: Props) {
  const [chosen, setTab] = useState<string | null>(null);
  const looped = records.length > 1;
  const usual = record.status === 'failed' ? 'input' : 'output';
  const tab = chosen === null || (chosen === 'items' && !looped) ? usual : chosen;
  const item = itemOf(record);
  const own = logs.filter((entry) => entry.node_id === record.node_id && itemOf(entry) === item);
  return (
    <Paper withBorder p="md" component="section" aria-label="Node">
      <Stack gap="sm">
        <Group justify="space-between" wrap="nowrap">
          <Group gap="xs">
            <Title order={2} size="h5" style={{ overflowWrap: 'anywhere' }}>
              {record.label}
            </Title>
            <StatusBadge status={record.status} />
          </Group>
          {looped && <ItemStepper records={records} shown={record} onSelect={onSelect} />}
        </Group>
        <FactRow
          facts={{
            Started: <Time value={record.started_at} millis />,
            Took: formatDuration(record.duration_ms),
            'Loop item': item || null,
            'Left by': record.handle,
            Retries: record.retry_count || null,
          }}
        />
        {record.error_message && (
          <Alert color="red" p="xs" role="note" style={{ overflowWrap: 'anywhere' }}>
            {record.error_code}: {record.error_message}
          </Alert>
        )}
        <Tabs value={tab} onChange={setTab} keepMounted={false}>
          <Tabs.List mb="sm">
            <Tabs.Tab value="input">Input</Tabs.Tab>
            <Tabs.Tab value="output">Output</Tabs.Tab>
            <Tabs.Tab value="metadata">Metadata</Tabs.Tab>
            <Tabs.Tab value="log">Log{own.length > 0 && ` (${own.length})`}</Tabs.Tab>
            {looped && <Tabs.Tab value="items">All items</Tabs.Tab>}
          </Tabs.List>
          {(['input', 'output', 'metadata'] as const).map((part) => (
            <Tabs.Panel key={part} value={part}>
              <JsonView key={record.node_id} value={record[part]} depth={3} />
            </Tabs.Panel>
          ))}
          <Tabs.Panel value="log">
            <LogLines logs={own} />
          </Tabs.Panel>
          <Tabs.Panel value="items">
            <ItemTable
              records={records}
              onSelect={(selected) => {
                onSelect(selected);
                setTab(null);
              }}
            />
          </Tabs.Panel>
        </Tabs>
      </Stack>
    </Paper>
  );
}
