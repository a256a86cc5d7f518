import { Anchor, Group, NumberFormatter, Text } from '@mantine/core';
import { IconEraser, IconEye, IconPlayerPlay, IconStack2 } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Link } from 'react-router';
import { api, path } from '../../api/client';
import type { Json } from '../../api/json';
import { useSession } from '../../api/session';
import { countOf, formatBytes } from '../../ui/format';
import { FormDialog } from '../../ui/FormDialog';
import { IconButton } from '../../ui/IconButton';
import { JsonView } from '../../ui/JsonView';
import { PagedTable } from '../../ui/PagedTable';
import { PageHeader } from '../../ui/PageHeader';
import { SearchInput } from '../../ui/SearchInput';
import { EmptyState, QueryState } from '../../ui/states';
import { StatusBadge } from '../../ui/StatusBadge';
import { Time } from '../../ui/Time';
import { useAction } from '../../ui/useAction';

interface Buffer {
  workflowId: number;
  workflowTitle: string;
  nodeId: string;
  bufferCount: number;
  totalBytes: number;
  oldestAddedAt: string | null;
  removed: boolean;
}

const routeOf = ({ workflowId, nodeId }: Buffer) =>
  path`/workflows/${workflowId}/buffers/${nodeId}`;
const nameOf = ({ workflowTitle, nodeId }: Buffer) => `Buffer “${nodeId}” in ${workflowTitle}`;

export function BuffersPage() {
  const { can } = useSession();
  const [search, setSearch] = useState('');
  const [shown, setShown] = useState<Buffer>();
  const act = useAction();
  const flush = (buffer: Buffer) =>
    act(
      {
        title: `Flush ${nameOf(buffer)}?`,
        message:
          'A run starts now and hands all that is held to the nodes after the Buffer. They may write to devices and other systems.',
        confirmLabel: 'Flush',
      },
      async () => `Started run ${(await api.post<{ id: number }>(`${routeOf(buffer)}/flush`)).id}`,
    );
  const clear = (buffer: Buffer) =>
    act(
      {
        title: `Clear ${nameOf(buffer)}?`,
        message: 'All that it holds is dropped for good. No node gets it.',
        confirmLabel: 'Clear',
        danger: true,
      },
      async () => {
        const { cleared } = await api.post<{ cleared: number }>(`${routeOf(buffer)}/clear`);
        return `Dropped ${countOf(cleared, 'item')}`;
      },
    );
  return (
    <>
      <PageHeader title="Buffers" description="What Buffer nodes hold until their batch is full.">
        <SearchInput label="Search Buffers" onSearch={setSearch} />
      </PageHeader>
      <PagedTable<Buffer>
        label="Buffers"
        route="/buffers"
        refreshMillis={5000}
        search={search}
        searchIn={(buffer) => [buffer.workflowTitle, buffer.nodeId]}
        rowKey={(buffer) => `${buffer.workflowId} ${buffer.nodeId}`}
        empty={
          <EmptyState icon={IconStack2} title="No Buffer is in use">
            A Buffer appears here while its workflow is active, or holds items.
          </EmptyState>
        }
        columns={[
          {
            title: 'Workflow',
            cell: ({ workflowId, workflowTitle }) => (
              <Anchor component={Link} to={`/workflows/${workflowId}`} inherit>
                {workflowTitle}
              </Anchor>
            ),
          },
          {
            title: 'Buffer',
            cell: ({ nodeId, removed }) => (
              <Group gap="xs">
                {nodeId}
                {removed && <StatusBadge status="warning" label="Removed from the workflow" />}
              </Group>
            ),
          },
          {
            title: 'Items',
            cell: ({ bufferCount }) => <NumberFormatter value={bufferCount} thousandSeparator />,
          },
          { title: 'Size', cell: ({ totalBytes }) => formatBytes(totalBytes) },
          { title: 'Oldest item', cell: ({ oldestAddedAt }) => <Time value={oldestAddedAt} /> },
        ]}
        actions={(buffer) => {
          const empty = buffer.bufferCount === 0;
          return (
            <>
              <IconButton
                label="Show items"
                icon={IconEye}
                disabled={empty}
                onClick={() => setShown(buffer)}
              />
              {can('operator') && (
                <>
                  <IconButton
                    label="Flush"
                    icon={IconPlayerPlay}
                    disabled={empty || buffer.removed}
                    onClick={() => flush(buffer)}
                  />
                  <IconButton
                    label="Clear"
                    icon={IconEraser}
                    disabled={empty}
                    onClick={() => clear(buffer)}
                  />
                </>
              )}
            </>
          );
        }}
      />
      {shown && (
        <FormDialog title={nameOf(shown)} size="lg" onClose={() => setShown(undefined)}>
          {() => <Items buffer={shown} />}
        </FormDialog>
      )}
    </>
  );
}

function Items({ buffer }: { buffer: Buffer }) {
  const held = useQuery({
    queryKey: ['buffer', buffer.workflowId, buffer.nodeId],
    queryFn: () => api.get<{ items: Json[] }>(routeOf(buffer)),
    gcTime: 0,
  });
  return (
    <QueryState query={held}>
      {({ items }) => (
        <>
          <Text size="sm" c="dimmed">
            {countOf(items.length, 'item')}, oldest first
          </Text>
          <JsonView label="Items" value={items} />
        </>
      )}
    </QueryState>
  );
}
