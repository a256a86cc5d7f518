import type { EdgeChange, NodeChange } from '@xyflow/react';
import { useCallback, useRef, useState } from 'react';
import type { FlowEdge, FlowNode } from '../canvas/flow';
import { reshape, type Box } from './edits';
import { useDesigner } from './store';

const AT_REST: ReadonlyMap<string, Box> = new Map();

/**
 * Takes React Flow's changes. What is being dragged or resized stays in `moving` until it is let
 * go, so that the document changes once for a gesture and not for each frame.
 */
export function useChanges() {
  const designer = useDesigner();
  const [moving, setMoving] = useState(AT_REST);
  const gesture = useRef(AT_REST);

  const onChange = useCallback(
    (changes: (NodeChange<FlowNode> | EdgeChange<FlowEdge>)[]) => {
      const selection = new Set(designer.get().selection);
      const boxes = new Map(gesture.current);
      let held: boolean | undefined;
      for (const change of changes) {
        if (change.type === 'select') {
          if (change.selected) selection.add(change.id);
          else selection.delete(change.id);
        } else if (change.type === 'position' && change.position) {
          boxes.set(change.id, { ...boxes.get(change.id), position: change.position });
          held = change.dragging ?? held;
        } else if (change.type === 'dimensions' && change.resizing !== undefined) {
          boxes.set(change.id, { ...boxes.get(change.id), ...change.dimensions });
          held = change.resizing;
        }
      }
      if (changes.some((change) => change.type === 'select')) designer.select(selection);
      if (held === undefined) return;
      // Without a gesture before it, a move comes from an arrow key. A row of those is one step.
      if (!held)
        designer.edit(
          (draft) => reshape(draft, boxes),
          gesture.current === AT_REST ? 'arrow keys' : undefined,
        );
      gesture.current = held ? boxes : AT_REST;
      setMoving(gesture.current);
    },
    [designer],
  );

  return { moving, onChange };
}
