import { Alert, Anchor, Paper, SimpleGrid, Stack, Tabs, Text, Title } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { Link, useParams } from 'react-router';
import { useSession } from '../../api/session';
import { FactRow } from '../../ui/FactRow';
import { countOf, formatDuration } from '../../ui/format';
import { JsonView } from '../../ui/JsonView';
import { PageHeader } from '../../ui/PageHeader';
import { QueryState } from '../../ui/states';
import { Time } from '../../ui/Time';
import { useExecution, useWorkflowTitles } from './api';
import { Decision } from './Decision';
import { RunLog } from './Logs';
import { errorName, executionsLink, triggerName, type Execution } from './model';
import { RunButtons } from './RunButtons';
import { RunNodes } from './RunNodes';
import { RunStatus } from './RunStatus';

export function ExecutionPage() {
  const { id = '' } = useParams();
  const query = useExecution(id);
  const { can } = useSession();
  const run = query.data;
  return (
    <>
      <PageHeader
        title={`Run #${id}`}
        back={{ to: executionsLink({ workflow: run?.workflow_id ?? null }), label: 'Executions' }}
        badge={
          run && (
            <span role="status" aria-label="Status of the run">
              <RunStatus run={run} />
            </span>
          )
        }
      >
        {run && can('operator') && <RunButtons run={run} />}
      </PageHeader>
      <QueryState query={query}>{(loaded) => <Run key={loaded.id} run={loaded} />}</QueryState>
    </>
  );
}

function Run({ run }: { run: Execution }) {
  const labels = new Map(run.nodes.map((record) => [record.node_id, record.label]));
  const data = {
    'Payload of the trigger': run.input_context,
    'Output of the run': run.output,
    Variables: run.context.vars,
    'Failures, resumed ones too': run.context.errors,
  };
  return (
    <Stack gap="sm">
      <RunFacts run={run} />
      {run.awaits_decision ? <Decision run={run} /> : <Failure run={run} />}
      <Tabs defaultValue="nodes" keepMounted={false}>
        <Tabs.List mb="sm">
          <Tabs.Tab value="nodes">Nodes</Tabs.Tab>
          <Tabs.Tab value="log">Whole log ({run.logs.length.toLocaleString('en')})</Tabs.Tab>
          <Tabs.Tab value="data">Data</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="nodes">
          <RunNodes run={run} />
        </Tabs.Panel>
        <Tabs.Panel value="log">
          <Paper withBorder p="md">
            <RunLog logs={run.logs} labels={labels} />
          </Paper>
        </Tabs.Panel>
        <Tabs.Panel value="data">
          <SimpleGrid cols={2} spacing="sm">
            {Object.entries(data).map(([title, value]) => (
              <Paper key={title} withBorder p="md">
                <Title order={2} size="h6" mb="xs">
                  {title}
                </Title>
                <JsonView label={title} value={value} />
              </Paper>
            ))}
          </SimpleGrid>
        </Tabs.Panel>
      </Tabs>
    </Stack>
  );
}

function RunFacts({ run }: { run: Execution }) {
  const { query, titleOf } = useWorkflowTitles();
  const title = titleOf(run.workflow_id);
  const workflow = query.data?.has(run.workflow_id) ? (
    <Anchor component={Link} to={`/workflows/${run.workflow_id}`} inherit>
      {title}
    </Anchor>
  ) : (
    title
  );
  return (
    <FactRow
      facts={{
        Workflow: workflow,
        Version: run.workflow_version,
        Trigger: triggerName(run.trigger_type),
        Planned: run.planned_at && <Time value={run.planned_at} millis />,
        Created: <Time value={run.created_at} millis />,
        Took: run.duration_ms !== null && formatDuration(run.duration_ms),
        'Waits until': run.resumes_at && <Time value={run.resumes_at} />,
        Resumed: run.retry_attempt > 0 && countOf(run.retry_attempt, 'time'),
      }}
    />
  );
}

function Failure({ run }: { run: Execution }) {
  const { can } = useSession();
  if (!run.error_code) return null;
  return (
    <Alert
      color={run.status === 'failed' ? 'red' : 'gray'}
      icon={<IconAlertTriangle size={18} />}
      title={errorName(run.error_code)}
      py="sm"
      style={{ overflowWrap: 'anywhere' }}
    >
      {run.error_message}
      {run.status === 'failed' && can('operator') && (
        <Text size="xs" c="dimmed" mt={4}>
          Resume goes on at the node that failed, on version {run.workflow_version}. The nodes
          before it do not run again.
        </Text>
      )}
    </Alert>
  );
}
