import { ActionIcon, Button, Group, Menu, Text, TextInput } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import {
  IconArrowLeft,
  IconDatabaseImport,
  IconDots,
  IconDownload,
  IconFlask,
  IconHistory,
  IconListDetails,
  IconPlayerPlay,
  IconSettings,
  IconUpload,
} from '@tabler/icons-react';
import { Link } from 'react-router';
import { useSession } from '../../api/session';
import { IconButton } from '../../ui/IconButton';
import { chooseFile } from '../workflow/files';
import { LiveBadge } from '../workflow/LiveBadge';
import { activate, exportFile, importFile, pause, save, simulate } from './requests';
import { standingOf } from './standing';
import { documentOf, isDirty, useDesigner, useDesignerState } from './store';
import { useView } from './useView';

function TitleField({ mayEdit }: { mayEdit: boolean }) {
  const designer = useDesigner();
  const title = useDesignerState((state) => documentOf(state).title);
  const invalid = useDesignerState(({ problems }) =>
    problems.some(({ nodeId, field }) => !nodeId && field === 'title'),
  );
  useDocumentTitle(`${title} · Millrace`);
  return (
    <TextInput
      className="designer-title"
      aria-label="Workflow title"
      value={title}
      error={invalid}
      readOnly={!mayEdit}
      onChange={({ target }) =>
        designer.edit((draft) => ({ ...draft, title: target.value }), 'title')
      }
    />
  );
}

function MoreMenu({ mayEdit, workflowId }: { mayEdit: boolean; workflowId?: number }) {
  const designer = useDesigner();
  const view = useView();
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon variant="subtle" color="gray" aria-label="More">
          <IconDots size={18} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {workflowId !== undefined && (
          <>
            <Menu.Item
              component={Link}
              to={`/executions?workflow=${workflowId}`}
              leftSection={<IconListDetails size={16} />}
            >
              Show its runs
            </Menu.Item>
            <Menu.Item
              leftSection={<IconDatabaseImport size={16} />}
              onClick={() => designer.set({ dialog: 'pastRuns' })}
            >
              Use data from a past run
            </Menu.Item>
          </>
        )}
        <Menu.Item
          leftSection={<IconDownload size={16} />}
          onClick={() => void exportFile(designer)}
        >
          Export
        </Menu.Item>
        {mayEdit && (
          <Menu.Item
            leftSection={<IconUpload size={16} />}
            onClick={() => chooseFile((file) => void importFile(designer, file).then(view.fit))}
          >
            Replace the draft with a file
          </Menu.Item>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}

export function TopBar({ mayEdit }: { mayEdit: boolean }) {
  const designer = useDesigner();
  const { can } = useSession();
  const workflow = useDesignerState((state) => state.workflow);
  const dirty = useDesignerState(isDirty);
  const busy = useDesignerState((state) => state.busy);
  const { text, differs, activation } = standingOf(workflow, dirty);
  const working = (name: string) => ({
    size: 'xs',
    loading: busy === name,
    disabled: busy !== null && busy !== name,
  });
  return (
    <header className="designer-top">
      <ActionIcon
        component={Link}
        to="/workflows"
        variant="subtle"
        color="gray"
        aria-label="All workflows"
      >
        <IconArrowLeft size={18} />
      </ActionIcon>
      <TitleField mayEdit={mayEdit} />
      <Group gap="xs" wrap="nowrap" flex={1} role="status" aria-label="State of the workflow">
        {workflow && <LiveBadge workflow={workflow} />}
        <Text size="xs" className="designer-standing" data-differs={differs || undefined}>
          {text}
          {!mayEdit && (can('editor') ? '. Only an admin may edit it' : '. Read only')}
        </Text>
      </Group>
      <Group gap={6} wrap="nowrap" flex="none">
        {workflow && (
          <IconButton
            label="Versions"
            icon={IconHistory}
            onClick={() => designer.set({ dialog: 'versions' })}
          />
        )}
        <IconButton
          label="Workflow settings"
          icon={IconSettings}
          onClick={() => designer.set({ dialog: 'settings' })}
        />
        <MoreMenu mayEdit={mayEdit} workflowId={workflow?.id} />
        {mayEdit && (
          <Button
            {...working('simulate')}
            variant="default"
            leftSection={<IconFlask size={15} />}
            onClick={() => void simulate(designer)}
          >
            Simulate
          </Button>
        )}
        {can('operator') && (
          <Button
            {...working('run')}
            variant="default"
            leftSection={<IconPlayerPlay size={15} />}
            onClick={() => designer.set({ dialog: 'run' })}
          >
            Run
          </Button>
        )}
        {mayEdit && (
          <Button
            {...working('save')}
            {...(!dirty && { disabled: true })}
            onClick={() => void save(designer)}
          >
            Save
          </Button>
        )}
        {can('editor') && workflow?.active && (
          <Button
            {...working('pause')}
            variant="default"
            onClick={() => void pause(designer, workflow)}
          >
            Pause
          </Button>
        )}
        {can('editor') && activation && (
          <Button {...working('activate')} color="green.9" onClick={() => void activate(designer)}>
            {activation}
          </Button>
        )}
      </Group>
    </header>
  );
}
