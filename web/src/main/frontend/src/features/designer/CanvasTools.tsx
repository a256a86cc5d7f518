import { Button, Divider, Group, Paper } from '@mantine/core';
import {
  IconAlertTriangle,
  IconArrowBackUp,
  IconArrowForwardUp,
  IconCopy,
  IconKeyboard,
  IconNote,
  IconPlus,
  IconSitemap,
  IconTrash,
  type Icon,
} from '@tabler/icons-react';
import { Panel } from '@xyflow/react';
import { countOf } from '../../ui/format';
import { IconButton } from '../../ui/IconButton';
import { COMMANDS, type Command } from './commands';
import { useDesigner, useDesignerState } from './store';
import { useView } from './useView';

function Tool({
  command,
  icon,
  enabled = true,
}: {
  command: Command;
  icon: Icon;
  enabled?: boolean;
}) {
  const designer = useDesigner();
  const view = useView();
  return (
    <IconButton
      label={command.label}
      icon={icon}
      disabled={!enabled}
      onClick={() => command.run(designer, view)}
    />
  );
}

export function CanvasTools() {
  const designer = useDesigner();
  const canUndo = useDesignerState(({ history }) => history.past.length > 0);
  const canRedo = useDesignerState(({ history }) => history.future.length > 0);
  const hasSelection = useDesignerState(({ selection }) => selection.size > 0);
  const problemCount = useDesignerState(({ problems }) => problems.length);
  return (
    <Panel position="top-left">
      <Group gap="xs" wrap="nowrap">
        <Paper withBorder className="designer-tools" role="toolbar" aria-label="Edit">
          <Tool command={COMMANDS.addNode} icon={IconPlus} />
          <Tool command={COMMANDS.addNote} icon={IconNote} />
          <Divider orientation="vertical" />
          <Tool command={COMMANDS.undo} icon={IconArrowBackUp} enabled={canUndo} />
          <Tool command={COMMANDS.redo} icon={IconArrowForwardUp} enabled={canRedo} />
          <Divider orientation="vertical" />
          <Tool command={COMMANDS.duplicate} icon={IconCopy} enabled={hasSelection} />
          <Tool command={COMMANDS.remove} icon={IconTrash} enabled={hasSelection} />
          <Divider orientation="vertical" />
          <Tool command={COMMANDS.arrange} icon={IconSitemap} />
          <Tool command={COMMANDS.help} icon={IconKeyboard} />
        </Paper>
        {problemCount > 0 && (
          <Button
            size="xs"
            color="red"
            variant="light"
            leftSection={<IconAlertTriangle size={15} />}
            onClick={() => designer.set(({ problemsOpen }) => ({ problemsOpen: !problemsOpen }))}
          >
            {countOf(problemCount, 'problem')}
          </Button>
        )}
      </Group>
    </Panel>
  );
}
