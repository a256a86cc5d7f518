import { Button, Checkbox, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { api, path } from '../../../api/client';
import { DataTable, type Column } from '../../../ui/DataTable';
import { EmptyState, ErrorAlert, QueryState } from '../../../ui/states';
import { StatusBadge } from '../../../ui/StatusBadge';
import { Time } from '../../../ui/Time';
import type { RunResult } from '../../workflow/api';
import { usePastRuns, type PastRun } from '../../workflow/queries';
import { useDesigner } from '../store';

const COLUMNS: Column<PastRun>[] = [
  { title: 'Run', cell: (run) => run.id },
  { title: 'Started', cell: (run) => <Time value={run.created_at} /> },
  { title: 'Version', cell: (run) => run.workflow_version },
  { title: 'Status', cell: (run) => <StatusBadge status={run.status} /> },
];

export function PastRuns() {
  const designer = useDesigner();
  const [failedOnly, setFailedOnly] = useState(false);
  const runs = usePastRuns({
    workflow: designer.get().workflow?.id,
    status: failedOnly ? 'failed' : undefined,
  });
  const take = useMutation({
    mutationFn: (id: number) => api.get<RunResult>(path`/executions/${id}`),
    onSuccess(run) {
      designer.show({ ...run, title: `Run ${run.id}` });
      designer.set({
        dialog: null,
        start: { triggerId: run.trigger_node_id, payload: run.input_context },
      });
    },
  });
  return (
    <Stack gap="sm">
      <Text size="sm" c="dimmed">
        The run shows on the canvas, and its payload starts the next simulation. Each node's form
        gets its output, where you can pin it.
      </Text>
      <Checkbox
        label="Failed runs only"
        checked={failedOnly}
        onChange={({ target }) => setFailedOnly(target.checked)}
      />
      <ErrorAlert error={take.error} />
      <QueryState query={runs}>
        {({ items }) => (
          <DataTable
            label="Latest runs"
            rows={items}
            rowKey={(run) => run.id}
            columns={COLUMNS}
            empty={<EmptyState title={failedOnly ? 'No failed runs' : 'No runs yet'} />}
            actions={({ id }) => (
              <Button
                size="compact-sm"
                variant="light"
                aria-label={`Use run ${id}`}
                loading={take.isPending && take.variables === id}
                onClick={() => take.mutate(id)}
              >
                Use
              </Button>
            )}
          />
        )}
      </QueryState>
    </Stack>
  );
}
