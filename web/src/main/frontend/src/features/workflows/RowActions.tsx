import { ActionIcon, Button, Menu } from '@mantine/core';
import { IconCopy, IconDots, IconDownload, IconListDetails, IconTrash } from '@tabler/icons-react';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Link } from 'react-router';
import { useSession } from '../../api/session';
import { confirm, deletion } from '../../ui/confirm';
import { notifyError } from '../../ui/notify';
import { workflows, WORKFLOWS } from '../workflow/api';
import { exportSaved } from '../workflow/files';
import { useOpenDraft } from '../workflow/handOver';
import type { WorkflowSummary } from '../workflow/model';

export function RowActions({ workflow }: { workflow: WorkflowSummary }) {
  const { id, title, active } = workflow;
  const mayEdit = useSession().can('editor');
  const openDraft = useOpenDraft();
  const queries = useQueryClient();
  const change = useMutation({
    mutationFn: (request: (id: number) => Promise<unknown>) => request(id),
    onError: notifyError,
    onSettled: () => queries.invalidateQueries({ queryKey: WORKFLOWS }),
  });

  /** The copy opens unsaved, since its secrets must be entered again. */
  async function duplicate() {
    const { document } = await workflows.get(id);
    openDraft({ ...document, title: `${title} (copy)` });
  }

  async function remove() {
    const message = `${active ? 'It is live, and its triggers stop. ' : ''}All its versions are deleted for good. Its runs stay until they are pruned.`;
    if (await confirm(deletion(title, message))) change.mutate(workflows.delete);
  }

  return (
    <>
      {mayEdit && (
        <Button
          size="compact-sm"
          w={80}
          variant="default"
          loading={change.isPending}
          onClick={() => change.mutate(active ? workflows.pause : workflows.activate)}
        >
          {active ? 'Pause' : 'Activate'}
        </Button>
      )}
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon variant="subtle" color="gray" aria-label={`More for ${title}`}>
            <IconDots size={17} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item
            component={Link}
            to={`/executions?workflow=${id}`}
            leftSection={<IconListDetails size={16} />}
          >
            Show its runs
          </Menu.Item>
          <Menu.Item
            leftSection={<IconDownload size={16} />}
            onClick={() => void exportSaved(workflow).catch(notifyError)}
          >
            Export
          </Menu.Item>
          {mayEdit && (
            <>
              <Menu.Item
                leftSection={<IconCopy size={16} />}
                onClick={() => void duplicate().catch(notifyError)}
              >
                Duplicate
              </Menu.Item>
              <Menu.Item
                color="red"
                leftSection={<IconTrash size={16} />}
                onClick={() => void remove()}
              >
                Delete
              </Menu.Item>
            </>
          )}
        </Menu.Dropdown>
      </Menu>
    </>
  );
}
