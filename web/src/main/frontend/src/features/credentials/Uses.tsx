import { Anchor } from '@mantine/core';
import { Link } from 'react-router';
import { path } from '../../api/client';
import { PagedTable } from '../../ui/PagedTable';
import { EmptyState } from '../../ui/states';
import { StatusBadge } from '../../ui/StatusBadge';
import { Time } from '../../ui/Time';

interface Use {
  id: number;
  at: string;
  executionId: number;
  nodeId: string;
  action: string;
  target: string | null;
  allowed: boolean;
}

/** Which runs asked for a credential, and whether they got it. */
export function Uses({ credentialId }: { credentialId: string }) {
  return (
    <PagedTable<Use>
      label="Uses"
      route={path`/credentials/${credentialId}/accesses`}
      rowKey={(use) => use.id}
      empty={<EmptyState title="No run has used it" />}
      columns={[
        { title: 'Time', cell: ({ at }) => <Time value={at} /> },
        {
          title: 'Run',
          cell: ({ executionId }) =>
            executionId > 0 && (
              <Anchor component={Link} to={`/executions/${executionId}`} inherit>
                {executionId}
              </Anchor>
            ),
        },
        { title: 'Node', cell: ({ nodeId }) => nodeId },
        { title: 'For', cell: ({ action }) => action },
        { title: 'Towards', cell: ({ target }) => target },
        {
          title: 'Outcome',
          cell: ({ allowed }) => (
            <StatusBadge
              status={allowed ? 'success' : 'failed'}
              label={allowed ? 'Allowed' : 'Refused'}
            />
          ),
        },
      ]}
    />
  );
}
