import { confirm } from '../../../ui/confirm';
import { VersionBrowser } from '../../versions/VersionBrowser';
import { restore } from '../requests';
import { isDirty, useDesigner, useDesignerState } from '../store';

const DISCARD = {
  title: 'Discard the unsaved changes?',
  message: 'Restoring a version replaces the draft, and its unsaved changes are lost.',
  confirmLabel: 'Discard and restore',
  danger: true,
};

export function Versions({ mayEdit }: { mayEdit: boolean }) {
  const designer = useDesigner();
  const workflow = useDesignerState((state) => state.workflow);
  const dirty = useDesignerState(isDirty);
  if (!workflow) return null;
  const onRestore = async (version: number) => {
    if (!dirty || (await confirm(DISCARD))) await restore(designer, workflow, version);
  };
  return (
    <VersionBrowser
      workflow={workflow}
      draft={dirty ? designer.document() : undefined}
      onRestore={mayEdit ? onRestore : undefined}
    />
  );
}
