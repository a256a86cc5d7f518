import { edgeKey } from '../workflow/document';
import { casesOf, handleOfEdge, handlesOf, OUTPUT } from '../workflow/handles';
import type { NodeTypes, WorkflowDocument, WorkflowEdge, WorkflowNode } from '../workflow/model';

export function edgeBetween(source: string, handle: string, target: string): WorkflowEdge {
  return handle === OUTPUT ? { source, target } : { source, sourceHandle: handle, target };
}

/** A node and all that follows it. */
export function downstreamOf(edges: WorkflowEdge[], nodeId: string): Set<string> {
  const reached = new Set([nodeId]);
  for (const id of reached)
    for (const edge of edges) if (edge.source === id) reached.add(edge.target);
  return reached;
}

/** Why an edge cannot be added, or undefined if it can. */
export function refusalOf(
  document: WorkflowDocument,
  types: NodeTypes,
  edge: WorkflowEdge,
): string | undefined {
  const [source, target] = [edge.source, edge.target].map((id) =>
    document.nodes.find((node) => node.id === id),
  );
  if (!source || !target) return 'An edge joins two nodes.';
  if (types.get(target.type)?.trigger) return 'A trigger has no input.';
  if (downstreamOf(document.edges, target.id).has(source.id)) {
    return 'That edge would close a cycle. To repeat nodes, put them after a For Each.';
  }
  const handles = handlesOf(source, types.get(source.type));
  const repeats = document.edges.some(
    (other) =>
      other.source === source.id &&
      other.target === target.id &&
      handleOfEdge(other, handles) === handleOfEdge(edge, handles),
  );
  return repeats ? 'These two are joined already.' : undefined;
}

/**
 * Keeps each edge of a Switch on its case when the cases are renamed, moved or removed. A case is
 * known by its object, or by its place if that alone was edited.
 */
export function followCases(
  edges: WorkflowEdge[],
  before: WorkflowNode,
  after: WorkflowNode,
): WorkflowEdge[] {
  const [old, now] = [casesOf(before), casesOf(after)];
  if (!old || !now) return edges;
  const successors = old.map(
    ({ entry, handle }, index) =>
      now.find((other) => other.entry === entry) ??
      now.find(
        (other) => other.handle === handle && !old.some((kept) => kept.entry === other.entry),
      ) ??
      (old.length === now.length ? now[index] : undefined),
  );
  const handles = handlesOf(before, undefined);
  const moved = edges.flatMap((edge) => {
    const handle = edge.source === before.id ? handleOfEdge(edge, handles) : undefined;
    const own = successors.filter((_, index) => old[index]?.handle === handle);
    // A Rule Switch has `false` whether or not a case names it.
    if (own.length === 0 || handle === 'false' || own.some((next) => next?.handle === handle))
      return [edge];
    const next = own.find((found) => found !== undefined);
    if (!next) return [];
    return [next.handle === '' ? edge : { ...edge, sourceHandle: next.handle }];
  });
  return [...new Map(moved.map((edge) => [edgeKey(edge), edge])).values()];
}
