import { ActionIcon } from '@mantine/core';
import { IconPlus, IconTrash } from '@tabler/icons-react';
import { BaseEdge, EdgeLabelRenderer, getBezierPath, type EdgeProps } from '@xyflow/react';
import { memo, useContext } from 'react';
import { ERROR, OUTPUT } from '../workflow/handles';
import { EditingContext } from './editing';
import type { FlowEdge } from './flow';
import { isTaken, useMarks } from './marks';

export const LinkEdge = memo(function LinkEdge(edge: EdgeProps<FlowEdge>) {
  const handle = edge.sourceHandleId ?? OUTPUT;
  const taken = useMarks((marks) => isTaken(marks, edge.source, handle, edge.target));
  const editing = useContext(EditingContext);
  const [path, x, y] = getBezierPath(edge);
  return (
    <>
      <BaseEdge
        path={path}
        className="link"
        data-taken={taken || undefined}
        data-failure={handle === ERROR || undefined}
      />
      {editing && edge.selected && (
        <EdgeLabelRenderer>
          <div
            className="link-actions nodrag nopan"
            style={{ transform: `translate(-50%, -50%) translate(${x}px, ${y}px)` }}
            onClick={(event) => event.stopPropagation()}
          >
            <ActionIcon
              variant="default"
              size="sm"
              aria-label="Insert a node here"
              onClick={() => editing.insertInto(edge.id)}
            >
              <IconPlus size={14} />
            </ActionIcon>
            <ActionIcon
              variant="default"
              size="sm"
              aria-label="Delete this edge"
              onClick={() => editing.remove(new Set([edge.id]))}
            >
              <IconTrash size={14} />
            </ActionIcon>
          </div>
        </EdgeLabelRenderer>
      )}
    </>
  );
});
