import { IconAlertTriangleFilled, IconPinFilled } from '@tabler/icons-react';
import { Handle, Position, useUpdateNodeInternals, type NodeProps } from '@xyflow/react';
import { memo, useContext, useEffect, useRef } from 'react';
import { rowsOf } from '../workflow/layout';
import { NodeIcon } from '../workflow/NodeIcon';
import { EditingContext } from './editing';
import type { Outlet, StepFlowNode } from './flow';
import { useMarks } from './marks';

function Exit({
  nodeId,
  nodeLabel,
  outlet,
}: {
  nodeId: string;
  nodeLabel: string;
  outlet: Outlet;
}) {
  const editing = useContext(EditingContext);
  if (outlet.failure && !outlet.connected && !editing) return null;
  return (
    <span
      className="exit"
      data-failure={outlet.failure || undefined}
      data-connected={outlet.connected || undefined}
    >
      <Handle
        type="source"
        id={outlet.id}
        position={Position.Right}
        isConnectable={editing !== null}
        title={`Output ${outlet.label}`}
      />
      {outlet.failure && <span className="exit-name">error</span>}
      {editing && (
        <button
          type="button"
          className="exit-add nodrag nopan"
          aria-label={`Add a node after ${nodeLabel}, ${outlet.label}`}
          onClick={(event) => {
            event.stopPropagation();
            editing.addAfter(nodeId, outlet.id);
          }}
          onKeyDown={(event) => event.key === 'Enter' && event.stopPropagation()}
        >
          +
        </button>
      )}
    </span>
  );
}

/** Apart from the node, so that a new value redraws this line alone. */
function LastValue({ nodeId }: { nodeId: string }) {
  const text = useMarks((marks) => marks.nodes.get(nodeId)?.text);
  const status = useMarks((marks) => marks.nodes.get(nodeId)?.status);
  if (text === undefined) return null;
  return (
    <div className="step-value" title={text}>
      <span className="step-dot" role="img" aria-label={status} />
      <span>{text}</span>
    </div>
  );
}

/** React Flow finds handles when a node's size changes, and must be told of any other change. */
function useHandleRefresh(nodeId: string, outlets: Outlet[]) {
  const refresh = useUpdateNodeInternals();
  const names = outlets
    .map((outlet) => outlet.id + (outlet.failure && outlet.connected ? '!' : ''))
    .join('\n');
  const known = useRef(names);
  useEffect(() => {
    if (known.current !== names) refresh(nodeId);
    known.current = names;
  }, [names, nodeId, refresh]);
}

export const StepNode = memo(
  function StepNode({ id, data }: NodeProps<StepFlowNode>) {
    const { label, typeName, type, outlets, problems, pinned } = data;
    const status = useMarks((marks) => marks.nodes.get(id)?.status);
    const earlier = useMarks((marks) => marks.nodes.get(id)?.earlier);
    const editing = useContext(EditingContext);
    useHandleRefresh(id, outlets);
    const rows = rowsOf(outlets) as Outlet[];
    const exit = (outlet: Outlet) => (
      <Exit key={outlet.id} nodeId={id} nodeLabel={label} outlet={outlet} />
    );
    return (
      <div
        className="step"
        data-status={status}
        data-earlier={earlier || undefined}
        data-invalid={problems.length > 0 || undefined}
        data-trigger={type?.trigger || undefined}
      >
        <div className="step-head">
          <Handle
            type="target"
            position={Position.Left}
            isConnectable={editing !== null && !type?.trigger}
            title="Input"
          />
          <NodeIcon type={type} />
          <div className="step-names">
            <div className="step-label" title={label}>
              {label}
            </div>
            {typeName !== label && <div className="step-type">{typeName}</div>}
          </div>
          {rows.length === 0 && outlets.filter((outlet) => !outlet.failure).map(exit)}
        </div>
        {rows.map((outlet) => (
          <div className="step-row" key={outlet.id}>
            <span className="step-row-name" title={outlet.label}>
              {outlet.label}
            </span>
            {exit(outlet)}
          </div>
        ))}
        {outlets.filter((outlet) => outlet.failure).map(exit)}
        <div className="step-flags">
          {pinned && (
            <span
              className="step-flag"
              role="img"
              aria-label="Pinned"
              title="Its output is pinned for simulations"
            >
              <IconPinFilled size={12} />
            </span>
          )}
          {problems.length > 0 && (
            <span
              className="step-flag"
              data-problem
              role="img"
              aria-label="Has problems"
              title={problems.join('\n')}
            >
              <IconAlertTriangleFilled size={12} />
            </span>
          )}
        </div>
        <LastValue nodeId={id} />
      </div>
    );
  },
  // Its place and selection are drawn by React Flow's wrapper.
  (before, after) => before.data === after.data,
);
