import { Group, Paper, SegmentedControl, Stack, Table, Text } from '@mantine/core';
import { useState } from 'react';
import { previewJson, type Json } from '../../api/json';
import { countOf } from '../../ui/format';
import { JsonView } from '../../ui/JsonView';
import { tableOf } from './table';

const MOST_FIELDS = 300;

const cell = (value: Json | undefined) => (value === undefined ? '' : previewJson(value, 120));

/** A payload as a table or as JSON. */
export function DataView({ label, value }: { label: string; value: Json }) {
  const [view, setView] = useState('Table');
  const { columns, rows, total, beside } = tableOf(value);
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
        <>
          {total === 1 && rows[0] && <Fields fields={rows[0]} />}
          {total > 1 && (
            <Grid
              head={columns}
              body={rows.map((row) => columns.map((name) => cell(row.get(name))))}
            />
          )}
          {beside.size > 0 && <Fields title="Beside the data" fields={beside} />}
        </>
      )}
    </Stack>
  );
}

/** One record reads better down the narrow panel than across it. */
function Fields({ title = 'Field', fields }: { title?: string; fields: Map<string, Json> }) {
  const body = [...fields].slice(0, MOST_FIELDS).map(([name, value]) => [name, cell(value)]);
  if (fields.size > MOST_FIELDS) body.push([`${fields.size - MOST_FIELDS} more`, 'See JSON']);
  return <Grid head={[title, 'Value']} body={body} wraps />;
}

function Grid({ wraps, ...data }: { head: string[]; body: string[][]; wraps?: boolean }) {
  return (
    <Paper withBorder tabIndex={0} mah={420} style={{ overflow: 'auto' }}>
      <Table
        data={data}
        fz="xs"
        stickyHeader
        horizontalSpacing="xs"
        verticalSpacing={5}
        style={wraps ? { overflowWrap: 'anywhere' } : { whiteSpace: 'nowrap' }}
        layout={wraps ? 'fixed' : undefined}
      />
    </Paper>
  );
}
