import { IconBolt } from '@tabler/icons-react';
import { EmptyState } from '../../ui/states';
import { CanvasTools } from './CanvasTools';
import { DesignCanvas } from './DesignCanvas';
import './designer.css';
import { Dialogs } from './dialogs/Dialogs';
import { ProblemList } from './ProblemList';
import { RunBar } from './RunBar';
import { SidePanel } from './SidePanel';
import { documentOf, useDesignerState } from './store';
import { TopBar } from './TopBar';
import { useKeys } from './useKeys';
import { useLeaveWarning } from './useLeaveWarning';
import { useMayEdit } from './useMayEdit';
import { useValidation } from './useValidation';

/** A component of its own, so that an edit does not draw the whole workspace again. */
function Watchers({ mayEdit }: { mayEdit: boolean }) {
  useValidation(mayEdit);
  useKeys(mayEdit);
  useLeaveWarning();
  return null;
}

export function Workspace() {
  const mayEdit = useMayEdit();
  const empty = useDesignerState((state) => documentOf(state).nodes.length === 0);
  return (
    <div className="designer">
      <Watchers mayEdit={mayEdit} />
      <TopBar mayEdit={mayEdit} />
      <div className="designer-main">
        <div className="designer-canvas">
          <DesignCanvas mayEdit={mayEdit}>{mayEdit && <CanvasTools />}</DesignCanvas>
          {empty && (
            <div className="designer-empty">
              <EmptyState
                title={mayEdit ? 'Begin with a trigger' : 'Your role cannot make workflows'}
                icon={IconBolt}
              >
                {mayEdit &&
                  'Drag one from the palette, or click it there. The + beside a node then adds the next.'}
              </EmptyState>
            </div>
          )}
        </div>
        <ProblemList />
        <RunBar />
      </div>
      <SidePanel mayEdit={mayEdit} />
      <Dialogs mayEdit={mayEdit} />
    </div>
  );
}
