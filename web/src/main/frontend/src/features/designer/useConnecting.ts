import type { Connection, Edge, OnConnectEnd } from '@xyflow/react';
import { useMemo } from 'react';
import { notifyError } from '../../ui/notify';
import { OUTPUT } from '../workflow/handles';
import { NODE_WIDTH } from '../workflow/layout';
import { edgeBetween, refusalOf } from './edges';
import { useDesigner } from './store';
import { useView } from './useView';

const edgeOf = ({ source, sourceHandle, target }: Connection | Edge) =>
  edgeBetween(source, sourceHandle ?? OUTPUT, target);

/** React Flow's props for drawing an edge: to a handle, onto a node, or into the open to ask for a new node. */
export function useConnecting() {
  const designer = useDesigner();
  const view = useView();
  return useMemo(() => {
    const onConnectEnd: OnConnectEnd = (event, { isValid, fromHandle, toHandle }) => {
      const point = 'changedTouches' in event ? event.changedTouches[0] : event;
      if (isValid || !point || fromHandle?.type !== 'source') return;
      const after = { nodeId: fromHandle.nodeId, handle: fromHandle.id ?? OUTPUT };
      const under = document.elementFromPoint(point.clientX, point.clientY);
      const target =
        under?.closest<HTMLElement>('.react-flow__node-step')?.dataset.id ?? toHandle?.nodeId;
      if (target === after.nodeId) return;
      if (target !== undefined) {
        const refusal = designer.connect(edgeBetween(after.nodeId, after.handle, target));
        if (refusal) notifyError(refusal);
      } else if (under?.closest('.react-flow__pane')) {
        const { x, y } = view.placeAt({ x: point.clientX, y: point.clientY });
        designer.askForNode({ after, position: { x: x + NODE_WIDTH / 2, y } });
      }
    };
    return {
      isValidConnection: (connection: Connection | Edge) =>
        !refusalOf(designer.document(), designer.types, edgeOf(connection)),
      onConnect: (connection: Connection) => void designer.connect(edgeOf(connection)),
      onConnectEnd,
    };
  }, [designer, view]);
}
