import { Button, Menu } from '@mantine/core';
import { IconHistory } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { api, path } from '../../api/client';
import { notifyError } from '../../ui/notify';
import { StatusBadge } from '../../ui/StatusBadge';
import { Time } from '../../ui/Time';
import { usePastRuns } from '../workflow/queries';
import type { NodeRecord } from './trial';

interface PastRunMenuProps {
  workflowId?: number | string;
  onPick: (records: NodeRecord[]) => void;
}

/** The workflow's latest runs, to take real data from. An unsaved workflow has none. */
export function PastRunMenu({ workflowId, onPick }: PastRunMenuProps) {
  const [opened, setOpened] = useState(false);
  const runs = usePastRuns({ workflow: workflowId }, opened);
  const load = useMutation({
    mutationFn: (id: number) => api.get<{ nodes: NodeRecord[] }>(path`/executions/${id}`),
    onSuccess: ({ nodes }) => onPick(nodes),
    onError: notifyError,
  });
  if (workflowId === undefined) return null;
  return (
    <Menu opened={opened} onChange={setOpened} position="bottom-start" shadow="md">
      <Menu.Target>
        <Button
          size="xs"
          variant="default"
          leftSection={<IconHistory size={15} />}
          loading={load.isPending}
        >
          From a past run
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {runs.data?.items.map(({ id, status, created_at }) => (
          <Menu.Item
            key={id}
            rightSection={<StatusBadge status={status} />}
            onClick={() => load.mutate(id)}
          >
            Run {id} · <Time value={created_at} />
          </Menu.Item>
        ))}
        {!runs.data?.items.length && (
          <Menu.Label>
            {runs.error?.message ?? (runs.data ? 'This workflow has not run yet' : 'Loading…')}
          </Menu.Label>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
