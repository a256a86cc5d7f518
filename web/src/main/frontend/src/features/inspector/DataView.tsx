import { Group, Paper, SegmentedControl, Stack, Table, Text } from '@mantine/core';
import { useState } from 'react';
import { previewJson, type Json } from '../../api/json';
import { countOf } from '../../ui/format';
import { JsonView } from '../../ui/JsonView';
import { tableOf } from './table';

const cell = (value: Json | undefined) => (value === undefined ? '' : previewJson(value, 120));

/** A payload as a table or as JSON. */
export function DataView({ label, value }: { label: string; value: Json }) {
  const [view, setView] = useState('Table');
  const { columns, rows, total } = tableOf(value);
  // One record reads better down the narrow panel than across it.
  const only = total === 1 ? rows[0] : undefined;
  const data = only
    ? { head: ['Field', 'Value'], body: [...only].map(([name, one]) => [name, cell(one)]) }
    : { head: columns, body: rows.map((row) => columns.map((name) => cell(row.get(name)))) };
  return (
    <Stack gap={6} role="region" aria-label={label}>
      <Group justify="space-between">
        <Text size="sm" c="dimmed">
          {view === 'Table' && rows.length < total && `The first ${rows.length} of `}
          {countOf(total, 'record')}
        </Text>
        <SegmentedControl size="xs" data={['Table', 'JSON']} value={view} onChange={setView} />
      </Group>
      {view === 'JSON' ? (
        <JsonView value={value} depth={3} />
      ) : (
        total > 0 && (
          <Paper withBorder tabIndex={0} mah={420} style={{ overflow: 'auto' }}>
            <Table
              data={data}
              fz="xs"
              stickyHeader
              horizontalSpacing="xs"
              verticalSpacing={5}
              style={only ? { overflowWrap: 'anywhere' } : { whiteSpace: 'nowrap' }}
              layout={only && 'fixed'}
            />
          </Paper>
        )
      )}
    </Stack>
  );
}
