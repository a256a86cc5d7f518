import { useComputedColorScheme } from '@mantine/core';
import { Background, Controls, ReactFlow, type ReactFlowProps } from '@xyflow/react';
import '@xyflow/react/dist/style.css';
import './canvas.css';
import type { FlowEdge, FlowNode } from './flow';
import { LinkEdge } from './LinkEdge';
import { NoteNode } from './NoteNode';
import { StepNode } from './StepNode';

const NODE_KINDS = { step: StepNode, note: NoteNode };
const EDGE_KINDS = { link: LinkEdge };
const NO_LINK_TO_THE_INTERNET = { hideAttribution: true };

export const FIT = { padding: 0.12, maxZoom: 1 };

/** The look that the designer and the read-only canvas share. */
export function Canvas({ children, ...props }: ReactFlowProps<FlowNode, FlowEdge>) {
  return (
    <ReactFlow
      className="canvas"
      colorMode={useComputedColorScheme('light')}
      nodeTypes={NODE_KINDS}
      edgeTypes={EDGE_KINDS}
      proOptions={NO_LINK_TO_THE_INTERNET}
      fitViewOptions={FIT}
      minZoom={0.05}
      deleteKeyCode={null}
      elevateNodesOnSelect={false}
      {...props}
    >
      <Background gap={20} />
      <Controls showInteractive={false} fitViewOptions={FIT} orientation="horizontal" />
      {children}
    </ReactFlow>
  );
}
