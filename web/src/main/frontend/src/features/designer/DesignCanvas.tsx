import { MiniMap, useStore } from '@xyflow/react';
import { useEffect, useMemo, useState, type DragEvent, type ReactNode } from 'react';
import { Canvas } from '../canvas/Canvas';
import { EditingContext, type CanvasEditing } from '../canvas/editing';
import type { FlowNode } from '../canvas/flow';
import { useFlow } from '../canvas/useFlow';
import { DRAGGED_TYPE } from '../palette/Palette';
import { noteKey } from '../workflow/document';
import { GRID } from '../workflow/layout';
import { colorOf } from '../workflow/NodeIcon';
import { changeNotes, remove } from './edits';
import { messagesByNode } from './problems';
import { documentOf, openNodeId, useDesigner, useDesignerState, type Designer } from './store';
import { useChanges } from './useChanges';
import { useConnecting } from './useConnecting';
import { useView } from './useView';

const SNAP_GRID: [number, number] = [GRID, GRID];
const MINIMAP_SIZE = { width: 150, height: 96 };

function minimapColor(node: FlowNode): string {
  return `var(--mantine-color-${node.type === 'step' ? `${colorOf(node.data.type)}-5` : 'yellow-light'})`;
}

function editingOf(designer: Designer): CanvasEditing {
  return {
    addAfter: (nodeId, handle) => designer.askForNode({ after: { nodeId, handle } }),
    insertInto: (intoEdge) => designer.askForNode({ intoEdge }),
    remove: (keys) => designer.edit((draft) => remove(draft, keys)),
    writeNote: (key, text) =>
      designer.edit(
        (draft) => changeNotes(draft, (note) => (noteKey(note) === key ? { ...note, text } : note)),
        key,
      ),
  };
}

function useDecoration() {
  const selection = useDesignerState((state) => state.selection);
  const problems = useDesignerState((state) => state.problems);
  const pins = useDesignerState((state) => state.pins);
  const reportedHandles = useDesignerState((state) => state.reportedHandles);
  return useMemo(
    () => ({
      selection,
      problems: messagesByNode(problems),
      pinned: new Set(Object.keys(pins)),
      reportedHandles,
    }),
    [selection, problems, pins, reportedHandles],
  );
}

/** The form of a node narrows the canvas, and must not hide that node. */
function RevealOpenNode() {
  const view = useView();
  const nodeId = useDesignerState(openNodeId);
  const width = useStore((state) => state.width);
  const drawn = useStore((state) => nodeId !== undefined && state.nodeLookup.has(nodeId));
  useEffect(() => {
    if (nodeId !== undefined && drawn) view.reveal(nodeId);
  }, [view, nodeId, drawn, width]);
  return null;
}

export function DesignCanvas({ mayEdit, children }: { mayEdit: boolean; children: ReactNode }) {
  const designer = useDesigner();
  const view = useView();
  const flow = useFlow(useDesignerState(documentOf), designer.types, useDecoration());
  const { moving, onChange } = useChanges();
  const editing = useMemo(() => (mayEdit ? editingOf(designer) : null), [designer, mayEdit]);
  // An empty canvas would jump to fit its first node.
  const [fitView] = useState(flow.nodes.length > 0);
  const nodes = useMemo(
    () =>
      flow.nodes.map((node) => (moving.has(node.id) ? { ...node, ...moving.get(node.id) } : node)),
    [flow.nodes, moving],
  );

  function drop(event: DragEvent) {
    const type = designer.types.get(event.dataTransfer.getData(DRAGGED_TYPE));
    if (!type) return;
    event.preventDefault();
    designer.add(type, {
      ...designer.get().slot,
      position: view.placeAt({ x: event.clientX, y: event.clientY }),
    });
  }

  return (
    <EditingContext value={editing}>
      <Canvas
        aria-label="Canvas"
        nodes={nodes}
        edges={flow.edges}
        onNodesChange={onChange}
        onEdgesChange={onChange}
        {...useConnecting()}
        onDragOver={(event) =>
          event.dataTransfer.types.includes(DRAGGED_TYPE) && event.preventDefault()
        }
        onDrop={drop}
        nodesDraggable={mayEdit}
        nodesConnectable={mayEdit}
        selectNodesOnDrag={false}
        connectOnClick={false}
        zoomOnDoubleClick={false}
        nodeDragThreshold={3}
        nodeClickDistance={3}
        snapToGrid
        snapGrid={SNAP_GRID}
        fitView={fitView}
      >
        {nodes.length > 0 && (
          <MiniMap
            pannable
            zoomable
            nodeColor={minimapColor}
            style={MINIMAP_SIZE}
            ariaLabel="Minimap"
          />
        )}
        <RevealOpenNode />
        {children}
      </Canvas>
    </EditingContext>
  );
}
