import { Anchor, Button, Stack, Switch, Text } from '@mantine/core';
import { IconHistory } from '@tabler/icons-react';
import { Link, useSearchParams } from 'react-router';
import { DataTable, type Column } from '../../ui/DataTable';
import { countOf, formatDuration } from '../../ui/format';
import { PageHeader } from '../../ui/PageHeader';
import { pageQuery, Paging } from '../../ui/Paging';
import { EmptyState, QueryState } from '../../ui/states';
import { Time } from '../../ui/Time';
import { useExecutions, useWorkflowTitles } from './api';
import { ExecutionFilters, FILTERS, type Filter } from './ExecutionFilters';
import { triggerName, type ExecutionSummary } from './model';
import { RunStatus } from './RunStatus';

export function ExecutionsPage() {
  const [search, setSearch] = useSearchParams();
  const filter = Object.fromEntries(FILTERS.map((name) => [name, search.get(name)])) as Filter;
  const filtered = FILTERS.some((name) => filter[name]);
  const page = Math.max(1, Math.trunc(Number(search.get('page'))) || 1);
  // The list is held at this time while it is not followed, so that new runs do not shift its pages.
  const heldAt = search.get('heldAt');
  const list = useExecutions(
    { ...filter, until: heldAt ?? filter.until, ...pageQuery(page) },
    heldAt ? false : 2000,
  );
  const { titleOf } = useWorkflowTitles();

  function change(values: Record<string, string | null>) {
    const next = new URLSearchParams(search);
    for (const [name, value] of Object.entries(values)) {
      if (value === null) next.delete(name);
      else next.set(name, value);
    }
    setSearch(next, { replace: true });
  }

  function holdingTime(): string {
    const times = list.data?.items.map((run) => Date.parse(run.created_at) + 1) ?? [];
    if (page === 1 && times.length) return new Date(Math.max(...times)).toISOString();
    return filter.until ?? new Date().toISOString();
  }

  const columns: Column<ExecutionSummary>[] = [
    {
      title: 'Run',
      width: 90,
      cell: ({ id }) => (
        <Anchor component={Link} to={`/executions/${id}`} size="sm" style={{ textWrap: 'nowrap' }}>
          #{id}
        </Anchor>
      ),
    },
    { title: 'Status', width: 130, cell: (run) => <RunStatus run={run} /> },
    {
      title: 'Workflow',
      cell: (run) => (
        <>
          {titleOf(run.workflow_id)}
          {run.error_message && (
            <Text size="xs" c="dimmed" lineClamp={1} title={run.error_message}>
              {run.error_message}
            </Text>
          )}
        </>
      ),
    },
    { title: 'Trigger', width: 110, cell: (run) => triggerName(run.trigger_type) },
    { title: 'Created', width: 200, cell: (run) => <Time value={run.created_at} millis /> },
    {
      title: 'Took',
      width: 120,
      cell: (run) => (run.duration_ms === null ? '–' : formatDuration(run.duration_ms)),
    },
  ];

  return (
    <>
      <PageHeader
        title="Executions"
        description={
          list.data
            ? `${countOf(list.data.total, 'run')} on record${filtered ? ' under this filter' : ''}`
            : 'Every run on record'
        }
      >
        {filtered && (
          <Button variant="subtle" size="xs" onClick={() => setSearch({})}>
            Clear filter
          </Button>
        )}
        <Switch
          label="Follow new runs"
          checked={!heldAt}
          onChange={() => change({ heldAt: heldAt ? null : holdingTime(), page: null })}
        />
      </PageHeader>
      <Stack gap="sm">
        <ExecutionFilters
          filter={filter}
          onChange={(values) => change({ ...values, page: null, heldAt: null })}
        />
        <QueryState query={list}>
          {({ items, total }) => (
            <div>
              <DataTable
                label="Executions"
                rows={items}
                rowKey={(run) => run.id}
                columns={columns}
                empty={
                  <EmptyState
                    icon={IconHistory}
                    title={filtered ? 'No run fits this filter' : 'Nothing has run yet'}
                  >
                    {filtered
                      ? 'Old runs are pruned, and a workflow may be set to keep only its failures.'
                      : 'Run or activate a workflow, and each of its runs appears here.'}
                  </EmptyState>
                }
              />
              <Paging
                page={page}
                total={total}
                onChange={(to) => change({ page: String(to), heldAt: heldAt ?? holdingTime() })}
              />
            </div>
          )}
        </QueryState>
      </Stack>
    </>
  );
}
