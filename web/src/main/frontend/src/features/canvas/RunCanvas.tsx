import { ReactFlowProvider, type NodeChange } from '@xyflow/react';
import { useEffect, useMemo, useState } from 'react';
import { readDocument } from '../workflow/document';
import { placeMissing } from '../workflow/layout';
import type { NodeResult, NodeTypes, WorkflowDocument } from '../workflow/model';
import { useNodeTypes } from '../workflow/nodeTypes';
import { Canvas } from './Canvas';
import type { FlowNode } from './flow';
import { createMarkStore, MarkContext, marksOfResults } from './marks';
import { useFlow } from './useFlow';

interface Props {
  document: WorkflowDocument;
  records?: readonly NodeResult[];
  selected?: string | null;
  onSelect?: (nodeId: string | null) => void;
}

const NO_TYPES: NodeTypes = new Map();

function Drawing({ document, records, selected, onSelect, types }: Props & { types: NodeTypes }) {
  const [marks] = useState(createMarkStore);
  useEffect(() => marks.setState(marksOfResults(records ?? [])), [marks, records]);
  const placed = useMemo(() => placeMissing(readDocument(document), types), [document, types]);
  const decoration = useMemo(
    () => ({ selection: new Set(selected ? [selected] : []) }),
    [selected],
  );
  const { nodes, edges } = useFlow(placed, types, decoration);

  function select(changes: NodeChange<FlowNode>[]) {
    for (const change of changes) {
      if (
        change.type === 'select' &&
        change.selected &&
        placed.nodes.some((node) => node.id === change.id)
      ) {
        onSelect?.(change.id);
      }
    }
  }

  return (
    <MarkContext value={marks}>
      <ReactFlowProvider>
        <Canvas
          nodes={nodes}
          edges={edges}
          onNodesChange={select}
          onPaneClick={() => onSelect?.(null)}
          nodesDraggable={false}
          nodesConnectable={false}
          edgesFocusable={false}
          fitView
        />
      </ReactFlowProvider>
    </MarkContext>
  );
}

/** A workflow that cannot be edited, with the path and values of one run. It fills its parent's height. */
export function RunCanvas(props: Props) {
  const types = useNodeTypes();
  return types.isPending ? null : <Drawing {...props} types={types.data ?? NO_TYPES} />;
}
