import { SegmentedControl, SimpleGrid, Stack } from '@mantine/core';
import { useSearchParams } from 'react-router';
import { PageHeader } from '../../ui/PageHeader';
import { Loading, QueryState } from '../../ui/states';
import { useConnectionList } from '../connections/api';
import { useExecutions, useWorkflowTitles } from '../executions/api';
import { executionsLink } from '../executions/model';
import { WorkflowSelect } from '../executions/WorkflowSelect';
import { REFRESH_MS, useDashboard, type Dashboard } from './api';
import { Card, Tile } from './Card';
import { FirstSteps } from './FirstSteps';
import { ConnectionsCard, FailingCard, isDown, WaitingCard } from './lists';
import { RunsChart } from './RunsChart';

const SPANS = [
  { value: 'hour', label: '1 hour' },
  { value: 'day', label: '24 hours' },
  { value: 'week', label: '7 days' },
  { value: 'month', label: '30 days' },
];

const percent = new Intl.NumberFormat('en', { style: 'percent', maximumSignificantDigits: 3 });

export function DashboardPage() {
  const [search, setSearch] = useSearchParams();
  const span = SPANS.find(({ value }) => value === search.get('span'))?.value ?? 'day';
  const workflow = search.get('workflow') || null;
  const dashboard = useDashboard(span, workflow);
  const stored = useExecutions({ limit: 0 }, REFRESH_MS);
  const connections = useConnectionList().data;
  const workflows = useWorkflowTitles().query.data;
  const unused = !workflow && stored.data?.total === 0 && dashboard.data?.totals.runs === 0;
  const show = (to: string, id: string | null) =>
    setSearch({ span: to, ...(id && { workflow: id }) }, { replace: true });
  return (
    <>
      <PageHeader title="Dashboard">
        <WorkflowSelect
          aria-label="Workflow"
          w={240}
          value={workflow}
          onChange={(id) => show(span, id)}
        />
        <SegmentedControl
          aria-label="Time span"
          data={SPANS}
          value={span}
          onChange={(to) => show(to, workflow)}
        />
      </PageHeader>
      <QueryState query={dashboard}>
        {(loaded) =>
          stored.isPending ? (
            <Loading />
          ) : unused ? (
            <FirstSteps hasConnection={!!connections?.length} hasWorkflow={!!workflows?.size} />
          ) : (
            <Overview dashboard={loaded} workflow={workflow} />
          )
        }
      </QueryState>
    </>
  );
}

function Overview({ dashboard, workflow }: { dashboard: Dashboard; workflow: string | null }) {
  const { totals, open, since } = dashboard;
  const connections = useConnectionList().data;
  return (
    <Stack gap="sm">
      <SimpleGrid cols={5} spacing="sm">
        <Tile
          label="Runs"
          count={totals.runs}
          detail={`${totals.success.toLocaleString('en')} succeeded`}
          to={executionsLink({ workflow, since })}
        />
        <Tile
          label="Failed"
          count={totals.failed}
          alarm="red"
          detail={`${percent.format(totals.failed / Math.max(1, totals.runs))} of the runs`}
          to={executionsLink({ workflow, status: 'failed', since })}
        />
        <Tile
          label="Backlog"
          count={open.pending + open.running}
          detail={`${open.pending.toLocaleString('en')} pending, ${open.running.toLocaleString('en')} running`}
          to={executionsLink({
            workflow,
            status: open.pending > open.running ? 'pending' : 'running',
          })}
        />
        <Tile
          label="Need a decision"
          count={open.awaitsDecision}
          alarm="orange"
          detail="Writes to send or skip"
          to={executionsLink({ workflow, awaits_decision: true })}
        />
        {connections && (
          <Tile
            label="Connections down"
            count={connections.filter(isDown).length}
            alarm="red"
            detail={`of ${connections.length.toLocaleString('en')}`}
            to="/connections"
          />
        )}
      </SimpleGrid>
      <SimpleGrid cols={2} spacing="sm">
        <Card title="Runs over time">
          <RunsChart dashboard={dashboard} workflow={workflow} />
        </Card>
        <Card title="Failures over time">
          <RunsChart dashboard={dashboard} workflow={workflow} failuresOnly />
        </Card>
      </SimpleGrid>
      <SimpleGrid cols={3} spacing="sm">
        <WaitingCard workflow={workflow} />
        <FailingCard dashboard={dashboard} />
        <ConnectionsCard />
      </SimpleGrid>
    </Stack>
  );
}
