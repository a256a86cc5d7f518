import { Badge, Text } from '@mantine/core';
import { countOf, formatTime } from '../../ui/format';
import { QueryState } from '../../ui/states';
import { routeOf, useConnectionList } from '../connections/api';
import { HealthBadge } from '../connections/HealthBadge';
import { addressOf, type Connection } from '../connections/model';
import { useExecutions, useWorkflowTitles } from '../executions/api';
import { errorName, executionsLink } from '../executions/model';
import { REFRESH_MS, type Dashboard } from './api';
import { Card, CardNote, CardRow } from './Card';

const ROWS = 5;

export function WaitingCard({ workflow }: { workflow: string | null }) {
  const filter = { workflow, awaits_decision: true };
  const waiting = useExecutions({ ...filter, limit: ROWS }, REFRESH_MS);
  const { titleOf } = useWorkflowTitles();
  return (
    <Card title="Waiting for a person" all={executionsLink(filter)}>
      <QueryState query={waiting}>
        {({ items }) =>
          items.length === 0 ? (
            <CardNote>No run waits for a decision.</CardNote>
          ) : (
            items.map((run) => (
              <CardRow
                key={run.id}
                to={`/executions/${run.id}`}
                title={titleOf(run.workflow_id)}
                detail={`${errorName(run.error_code ?? '')} · ${formatTime(run.created_at).slice(5, 16)}`}
              >
                <Badge color="orange">Decide</Badge>
              </CardRow>
            ))
          )
        }
      </QueryState>
    </Card>
  );
}

export function FailingCard({ dashboard: { failing, since } }: { dashboard: Dashboard }) {
  return (
    <Card title="What fails most">
      {failing.length === 0 && <CardNote>Nothing has failed in this time.</CardNote>}
      {failing.slice(0, ROWS).map(({ workflowId, title, errorCode, failed }) => (
        <CardRow
          key={`${workflowId} ${errorCode}`}
          to={executionsLink({
            workflow: workflowId,
            status: 'failed',
            error_code: errorCode,
            since,
          })}
          title={title ?? `Workflow ${workflowId}`}
          detail={errorName(errorCode)}
        >
          <Text size="sm" fw={600}>
            {failed.toLocaleString('en')}
          </Text>
        </CardRow>
      ))}
    </Card>
  );
}

export const isDown = ({ fault, health }: Connection) => !!fault || health.state === 'down';

export function ConnectionsCard() {
  const list = useConnectionList();
  const urgency = (one: Connection) => (isDown(one) ? 2 : Number(one.health.state === 'up'));
  return (
    <Card title="Connection health" all="/connections">
      <QueryState query={list}>
        {(all) =>
          all.length === 0 ? (
            <CardNote>No connections yet.</CardNote>
          ) : (
            all
              .toSorted((one, other) => urgency(other) - urgency(one))
              .slice(0, ROWS)
              .map((one) => (
                <CardRow
                  key={one.id}
                  to={routeOf(one.id)}
                  title={one.name}
                  detail={`${addressOf(one)} · ${countOf(one.health.calls, 'call')}`}
                >
                  <HealthBadge {...one} />
                </CardRow>
              ))
          )
        }
      </QueryState>
    </Card>
  );
}
