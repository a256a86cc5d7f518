import { Group, Paper, SegmentedControl, Stack, Text } from '@mantine/core';
import { IconActivity } from '@tabler/icons-react';
import { useState } from 'react';
import { previewJson } from '../../api/json';
import { DataTable, type Column } from '../../ui/DataTable';
import { formatTime } from '../../ui/format';
import { EmptyState, QueryState } from '../../ui/states';
import { SearchInput } from '../../ui/SearchInput';
import { usePaged } from '../../ui/usePaged';
import {
  functionTypeOf,
  matches,
  type Connection,
  type ConnectionType,
  type FunctionType,
} from './model';
import { hasTemplates, openFields } from './testInputs';
import { Trend } from './Trend';
import { useLiveValues, type LivePoint } from './useLiveValues';

const FUNCTIONS_AT_ONCE = 20;
const MOST_POINTS = 250;
const CONNECTION_LABEL = /^Connection '.*?: /;

export const readsValues = (kind: FunctionType) =>
  kind.access === 'read' && kind.node.endsWith('.read');

function rangeOf({ levels }: LivePoint): string {
  const known = levels.filter((level) => level !== null);
  if (known.length === 0) return '';
  const [low, high] = [Math.min(...known), Math.max(...known)];
  return low === high ? 'Steady' : `${low} to ${high}`;
}

const COLUMNS: Column<LivePoint>[] = [
  { title: 'Point', width: '26%', cell: (point) => point.name },
  {
    title: 'Value',
    cell: ({ value, fault }) =>
      fault ? (
        <Text size="sm" c="red" lineClamp={2} title={fault}>
          {fault.replace(CONNECTION_LABEL, '')}
        </Text>
      ) : (
        <Text size="sm" fw={600} ff="monospace">
          {previewJson(value, 200)}
        </Text>
      ),
  },
  {
    title: 'Trend',
    width: 272,
    cell: ({ name, levels }) => <Trend levels={levels} label={`Trend of ${name}`} />,
  },
  {
    title: 'Range',
    width: 170,
    cell: (point) => (
      <Text size="xs" c="dimmed">
        {rangeOf(point)}
      </Text>
    ),
  },
];

/** The read functions that need nothing from a node, read only while they are in view. */
export function LiveValues({ connection, type }: { connection: Connection; type: ConnectionType }) {
  const [search, setSearch] = useState('');
  const [everyMs, setEveryMs] = useState('1000');
  const { rows, paging } = usePaged(
    connection.functions.filter((saved) => {
      const [kind, params] = [functionTypeOf(type, saved), saved.params ?? {}];
      return (
        kind &&
        readsValues(kind) &&
        matches(search, saved.id, saved.name, saved.description) &&
        !hasTemplates(params) &&
        !openFields(kind, params).required?.length
      );
    }),
    FUNCTIONS_AT_ONCE,
  );
  const live = useLiveValues(connection.id, rows, Number(everyMs) || false);
  return (
    <Stack gap="sm">
      <Group>
        <SearchInput label="Search points" onSearch={setSearch} />
        <Text size="xs" c="dimmed" ml="auto">
          {live.data && `Read at ${formatTime(live.dataUpdatedAt).slice(11)}`}
        </Text>
        <SegmentedControl
          aria-label="How often to read"
          value={everyMs}
          onChange={setEveryMs}
          data={[
            { value: '250', label: '250 ms' },
            { value: '1000', label: '1 s' },
            { value: '5000', label: '5 s' },
            { value: '0', label: 'Pause' },
          ]}
        />
      </Group>
      {rows.length === 0 ? (
        <Paper withBorder>
          <EmptyState icon={IconActivity} title="Nothing to watch">
            Each read function without placeholders shows here with its value and trend.
          </EmptyState>
        </Paper>
      ) : (
        <QueryState query={live}>
          {(points) => (
            <>
              <DataTable
                label="Live values"
                rows={points.slice(0, MOST_POINTS)}
                rowKey={(point) => point.key}
                columns={COLUMNS}
                empty={<EmptyState title="The device gave no values" />}
              />
              {points.length > MOST_POINTS && (
                <Text size="sm" c="dimmed">
                  These are the first {MOST_POINTS} of {points.length} values. Search for a function
                  to see its own.
                </Text>
              )}
            </>
          )}
        </QueryState>
      )}
      {paging}
    </Stack>
  );
}
