import { Modal } from '@mantine/core';
import type { ComponentType } from 'react';
import { useDesigner, useDesignerState, type Dialog } from '../store';
import { Conflict } from './Conflict';
import { PastRuns } from './PastRuns';
import { RunForm } from './RunForm';
import { Settings } from './Settings';
import { Shortcuts } from './Shortcuts';
import { Versions } from './Versions';

const DIALOGS: Record<
  Dialog,
  { title: string; size: number; Body: ComponentType<{ mayEdit: boolean }> }
> = {
  settings: { title: 'Workflow settings', size: 620, Body: Settings },
  versions: { title: 'Versions', size: 1080, Body: Versions },
  run: { title: 'Run the workflow', size: 560, Body: RunForm },
  pastRuns: { title: 'Use data from a past run', size: 720, Body: PastRuns },
  shortcuts: { title: 'Keyboard shortcuts', size: 520, Body: Shortcuts },
};

export function Dialogs({ mayEdit }: { mayEdit: boolean }) {
  const designer = useDesigner();
  const name = useDesignerState((state) => state.dialog);
  const conflict = useDesignerState((state) => state.conflict);
  const dialog = name && DIALOGS[name];
  return (
    <Modal
      opened={Boolean(conflict ?? dialog)}
      title={conflict ? 'Someone else has saved this workflow' : dialog?.title}
      size={conflict ? 720 : dialog?.size}
      transitionProps={{ exitDuration: 0 }}
      onClose={() => designer.set({ dialog: null, conflict: null })}
    >
      {conflict ? <Conflict theirs={conflict} /> : dialog && <dialog.Body mayEdit={mayEdit} />}
    </Modal>
  );
}
