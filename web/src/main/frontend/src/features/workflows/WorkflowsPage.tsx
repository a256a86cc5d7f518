import { Anchor, Button, Group, SegmentedControl, Text } from '@mantine/core';
import { IconPlus, IconSearch, IconSitemap, IconTemplate, IconUpload } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Link } from 'react-router';
import { ALL, api, type Page } from '../../api/client';
import { useSession } from '../../api/session';
import { DataTable, type Column } from '../../ui/DataTable';
import { notifyError } from '../../ui/notify';
import { PageHeader } from '../../ui/PageHeader';
import { SearchInput } from '../../ui/SearchInput';
import { EmptyState, QueryState } from '../../ui/states';
import { Time } from '../../ui/Time';
import { usePaged } from '../../ui/usePaged';
import { drafts, WORKFLOWS } from '../workflow/api';
import { chooseFile } from '../workflow/files';
import { useOpenDraft } from '../workflow/handOver';
import { LiveBadge } from '../workflow/LiveBadge';
import type { WorkflowSummary } from '../workflow/model';
import { Examples } from './Examples';
import { RowActions } from './RowActions';

const COLUMNS: Column<WorkflowSummary>[] = [
  {
    title: 'Title',
    cell: ({ id, title }) => (
      <Anchor component={Link} to={`/workflows/${id}`} size="sm" fw={500}>
        {title}
      </Anchor>
    ),
  },
  { title: 'State', width: 190, cell: (workflow) => <LiveBadge workflow={workflow} /> },
  {
    title: 'Latest version',
    width: 150,
    cell: ({ version, liveVersion }) => (
      <>
        {version}
        {liveVersion !== null && liveVersion !== version && (
          <Text span size="sm" c="dimmed">
            , not live yet
          </Text>
        )}
      </>
    ),
  },
  { title: 'Changed', width: 170, cell: ({ updatedAt }) => <Time value={updatedAt} /> },
];

const STATES = ['All', 'Live', 'Paused'];

function matching(all: WorkflowSummary[], search: string, state: string): WorkflowSummary[] {
  const words = search.toLowerCase().split(/\s+/);
  return all
    .filter(({ active }) => state === 'All' || active === (state === 'Live'))
    .filter(({ id, title }) =>
      words.every((word) => title.toLowerCase().includes(word) || word === String(id)),
    )
    .sort((a, b) => a.title.localeCompare(b.title, undefined, { numeric: true }) || a.id - b.id);
}

export function WorkflowsPage() {
  const mayEdit = useSession().can('editor');
  const openDraft = useOpenDraft();
  const [search, setSearch] = useState('');
  const [state, setState] = useState('All');
  const [choosing, setChoosing] = useState(false);
  const list = useQuery({
    queryKey: WORKFLOWS,
    queryFn: () => api.get<Page<WorkflowSummary>>('/workflows', { query: ALL }),
    refetchInterval: 5000,
  });
  const { rows, paging } = usePaged(matching(list.data?.items ?? [], search, state));
  const examples = mayEdit && (
    <Button
      variant="default"
      leftSection={<IconTemplate size={16} />}
      onClick={() => setChoosing(true)}
    >
      Start from an example
    </Button>
  );
  return (
    <>
      <PageHeader
        title="Workflows"
        description="Saving makes a version. Only the version that you activate is live."
      >
        {examples}
        {mayEdit && (
          <>
            <Button
              variant="default"
              leftSection={<IconUpload size={16} />}
              onClick={() =>
                chooseFile((file) => void drafts.read(file).then(openDraft, notifyError))
              }
            >
              Import
            </Button>
            <Button component={Link} to="/workflows/new" leftSection={<IconPlus size={16} />}>
              New workflow
            </Button>
          </>
        )}
      </PageHeader>
      <Group mb="sm" gap="sm">
        <SearchInput label="Search workflows" onSearch={setSearch} />
        <SegmentedControl aria-label="State" data={STATES} value={state} onChange={setState} />
      </Group>
      <QueryState query={list}>
        {({ items }) => (
          <>
            <DataTable
              label="Workflows"
              rows={rows}
              rowKey={({ id }) => id}
              columns={COLUMNS}
              actions={(workflow) => <RowActions workflow={workflow} />}
              empty={
                items.length > 0 ? (
                  <EmptyState title="No workflow matches" icon={IconSearch} />
                ) : (
                  <EmptyState title="No workflows yet" icon={IconSitemap} action={examples}>
                    A workflow starts at a trigger, such as a schedule, and passes its data from
                    node to node.
                  </EmptyState>
                )
              }
            />
            {paging}
          </>
        )}
      </QueryState>
      {choosing && <Examples onClose={() => setChoosing(false)} />}
    </>
  );
}
