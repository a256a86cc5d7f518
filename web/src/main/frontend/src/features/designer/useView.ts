import { useReactFlow, useStoreApi } from '@xyflow/react';
import { useMemo } from 'react';
import { FIT } from '../canvas/Canvas';
import { NODE_WIDTH, nodeHeight, snap } from '../workflow/layout';
import type { Position } from '../workflow/model';

/** Leaves room for the "+" beside a node and the value under it. */
const MARGIN = 56;

/** How far a span must move to lie within 0 and `room`. */
function shortfall(start: number, size: number, room: number): number {
  return Math.max(MARGIN - start, Math.min(0, room - MARGIN - start - size));
}

/** What the designer needs of the canvas's viewport. */
export function useView() {
  const flow = useReactFlow();
  const store = useStoreApi();
  return useMemo(() => {
    /** The place of a node whose head is under a point of the screen. */
    function placeAt(point: Position): Position {
      const { x, y } = flow.screenToFlowPosition(point, { snapToGrid: false });
      return snap({ x: x - NODE_WIDTH / 2, y: y - nodeHeight([]) / 2 });
    }
    return {
      placeAt,
      middle(): Position {
        const box = store.getState().domNode?.getBoundingClientRect() ?? new DOMRect();
        return placeAt({ x: box.x + box.width / 3, y: box.y + box.height / 2.5 });
      },
      fit: () => void flow.fitView(FIT),
      /** Pans as little as brings a node into view. */
      reveal(nodeId: string) {
        const node = flow.getNode(nodeId);
        if (!node) return;
        const { width, height } = store.getState();
        const { x, y, zoom } = flow.getViewport();
        const dx = shortfall(node.position.x * zoom + x, NODE_WIDTH * zoom, width);
        const dy = shortfall(node.position.y * zoom + y, (node.height ?? 0) * zoom, height);
        if (dx !== 0 || dy !== 0) void flow.setViewport({ x: x + dx, y: y + dy, zoom });
      },
    };
  }, [flow, store]);
}

export type View = ReturnType<typeof useView>;
