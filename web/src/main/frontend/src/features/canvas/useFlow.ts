import { useMemo, useRef } from 'react';
import type { NodeTypes, WorkflowDocument } from '../workflow/model';
import { reuse, toFlow, type Decoration, type Flow } from './flow';

/** React Flow's nodes and edges, of which an edit renews only those that it changed. */
export function useFlow(
  document: WorkflowDocument,
  types: NodeTypes,
  decoration: Decoration,
): Flow {
  const last = useRef<Flow>({ nodes: [], edges: [] });
  return useMemo(() => {
    const { nodes, edges } = toFlow(document, types, decoration);
    last.current = {
      nodes: reuse(last.current.nodes, nodes),
      edges: reuse(last.current.edges, edges),
    };
    return last.current;
  }, [document, types, decoration]);
}
